using Devs.Library;

namespace Devs.Benchmarks;

/// <summary>Stock stations: an M/M/1 and an M/M/8 queue, and a plant of twenty.</summary>
static partial class Stations
{
    const int Customers = 1_000_000;
    const double ArrivalRate = 0.9;

    const int Parts = 40_000;
    const int ShopCount = 5;
    const int StationsInShop = 4;
    const double ReworkChance = 0.1;

    public static Workload[] Cases { get; } =
    [
        new("mm1-station", "customer", setup => Queue(setup, servers: 1, meanStay: 10)),
        // By Erlang's C formula 70.15% wait, for a mean of 10, and a service takes 8.
        new("mm8-station", "customer", setup => Queue(setup, servers: 8, meanStay: 15.015)),
        new("stations20", "service", Plant),
    ];

    static Trial Queue(Setup setup, int servers, double meanStay)
    {
        var bank = new Bank(servers);
        return Trial.Lasting(Customers / ArrivalRate, setup.Start(bank), Check);

        long Check()
        {
            var tellers = bank.Tellers;
            Expect.Near(1_000 * meanStay, (long)(1_000 * tellers.TimeInSystem.Mean), 0.1, "thousandths of a mean stay");
            Expect.Near(900, (long)(1_000 * tellers.Utilization), 0.01, "thousandths of utilization");
            return Expect.Near(Customers, tellers.TimeInSystem.Count, 0.01, "customers");
        }
    }

    static Trial Plant(Setup setup)
    {
        var factory = new Factory();
        return Trial.Lasting(Parts, setup.Start(factory), Check);

        // Rework makes the visits to a shop geometric, and the few losses stay within the tolerance.
        long Check() =>
            Expect.Near(
                Parts * ShopCount * StationsInShop / (1 - ReworkChance),
                factory.Shops.Sum(shop => shop.Served),
                0.03,
                "services"
            );
    }

    [Coupled, Couple(nameof(customers.Out), nameof(Tellers.In))]
    public sealed partial class Bank(int servers)
    {
        [Component]
        readonly Source<long> customers = new(Distribution.Exponential(1 / ArrivalRate), arrival => arrival.Number);

        [Component]
        public Station<long> Tellers { get; } = new(servers, Distribution.Exponential(servers));
    }

    /// <summary>The plant of <see cref="Network"/>, made of stock models.</summary>
    [Coupled]
    public sealed partial class Factory
    {
        [Component]
        readonly Source<long> parts = new(Distribution.Exponential(1), arrival => arrival.Number);

        [Component]
        public Shop[] Shops { get; } = [.. Enumerable.Range(0, ShopCount).Select(_ => new Shop())];

        [Couple]
        void Wire()
        {
            Couple(parts.Out, Shops[0].In);
            for (var i = 1; i < Shops.Length; i++)
                Couple(Shops[i - 1].Out, Shops[i].In);
        }
    }

    [Coupled]
    [Couple(nameof(In), nameof(lathe.In))]
    [Couple(nameof(lathe.Out), nameof(benches.In))]
    [Couple(nameof(benches.Out), nameof(press.In))]
    [Couple(nameof(press.Out), nameof(oven.In))]
    [Couple(nameof(oven.Out), nameof(inspector.In))]
    [Couple("inspector.Out[0]", nameof(Out))]
    [Couple("inspector.Out[1]", nameof(lathe.In))]
    public sealed partial class Shop
    {
        [InPort]
        public partial InPort<long> In { get; }

        [OutPort(Optional = true)]
        public partial OutPort<long> Out { get; }

        [Component]
        readonly Station<long> lathe = new(servers: 1, Distribution.Exponential(0.7));

        [Component]
        readonly Station<long> benches = new(servers: 3, Distribution.Exponential(2));

        [Component]
        readonly Station<long> press = new(servers: 1, Distribution.Uniform(0.4, 1))
        {
            Priority = part => part % 5 == 0 ? 0 : 1,
        };

        [Component]
        readonly Station<long> oven = new(servers: 1, service: 0.5) { Capacity = 7 };

        [Component]
        readonly RandomRouter<long> inspector = new(1 - ReworkChance, ReworkChance);

        public long Served => new[] { lathe, benches, press, oven }.Sum(station => station.TimeInSystem.Count);
    }
}
