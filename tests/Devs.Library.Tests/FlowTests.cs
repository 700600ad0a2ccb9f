namespace Devs.Library.Tests;

public partial class FlowTests
{
    [Theory]
    [InlineData(Discipline.Fifo, Preemption.None, "a10 Z20 b30 c40")]
    [InlineData(Discipline.Lifo, Preemption.None, "a10 Z20 c30 b40")]
    [InlineData(Discipline.Fifo, Preemption.Resume, "Z14 a20 b30 c40")]
    [InlineData(Discipline.Fifo, Preemption.Restart, "Z14 a24 b34 c44")]
    public void A_station_serves_in_its_order(Discipline discipline, Preemption preemption, string departures)
    {
        var station = new Station<char>(1, 10)
        {
            Discipline = discipline,
            Preemption = preemption,
            Priority = item => char.IsUpper(item) ? 0 : 1,
        };

        Assert.Equal(
            departures,
            string.Join(
                ' ',
                Run(station, station.In, station.Out, (0, 'a'), (1, 'b'), (2, 'c'), (4, 'Z'))
                    .Select(left => $"{left.Item2}{left.Item1}")
            )
        );
    }

    [Fact]
    public void Items_that_arrive_as_servers_finish_find_them_all_free()
    {
        var station = new Station<int>(2, 5) { Capacity = 2 };

        Assert.Equal([(5, 5)], Run(station, station.In, station.Rejected, (0, 1), (0, 2), (5, 3), (5, 4), (5, 5)));
        Assert.Equal(4, station.TimeInSystem.Count);
    }

    [Fact]
    public void Only_a_waiting_item_reneges()
    {
        var station = new Station<int>(1, 10) { Patience = 4 };

        Assert.Equal([(5, 2)], Run(station, station.In, station.Reneged, (0, 1), (1, 2), (7, 3)));
    }

    [Fact]
    public void Routers_choose_as_they_say()
    {
        Assert.Equal(
            [(2, 20), (5, 50)],
            Through(new RoundRobinRouter<int>(3), (1, 10), (2, 20), (3, 30), (4, 40), (5, 50))
        );
        Assert.Equal([(1, 4), (3, -2)], Through(new KeyRouter<int>(3, item => item), (1, 4), (2, 6), (3, -2)));

        static (double, int)[] Through(Router<int> router, params (double, int)[] items) =>
            Run(router, router.In, router.Out[1], items);
    }

    [Fact]
    public void The_shortest_queue_gets_the_item()
    {
        var board = new Board();
        var (source, router) = (
            board.Add(new Generator<long>(1, arrival => arrival.Number) { Limit = 6 }),
            board.Add(new ShortestQueueRouter<long>(2))
        );
        Station<long>[] stations = [board.Add(new Station<long>(1, 100)), board.Add(new Station<long>(1, 0.5))];
        board.Couple(source.Out, router.In);
        foreach (var (way, station) in stations.Index())
        {
            board.Couple(router.Out[way], station.In);
            board.Couple(station.Freed, router.Freed[way]);
        }
        board.Run(50);

        Assert.Equal([1, 5], stations.Select(station => station.Arrivals));
    }

    [Fact]
    public void The_shortest_queue_allows_for_unequal_stations()
    {
        // With 1 and 3 servers, nobody queues while a server is idle.
        Assert.Equal("11011101", Ways(new(2) { Weights = [1, 3] }));
        Assert.Equal("01011100", Ways(new(2) { Capacities = [2, 4] }));
        Assert.Equal("01010101", Ways(new(2)));
        Assert.Throws<ArgumentException>(() => new ShortestQueueRouter<int>(2) { Weights = [1] });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ShortestQueueRouter<int>(2) { Weights = [1, 0] });

        static string Ways(ShortestQueueRouter<int> router)
        {
            var items = Enumerable.Range(0, 8).ToArray();
            var second = Run(router, router.In, router.Out[1], [.. items.Select(item => ((double)item, item))]);
            return string.Concat(items.Select(item => second.Contains((item, item)) ? 1 : 0));
        }
    }

    [Fact]
    public void An_item_sees_the_room_that_is_freed_in_its_own_round()
    {
        var router = new ShortestQueueRouter<int>(2) { Capacities = [1, 1] };
        var sim = new Simulator(router);
        var second = sim.Record(router.Out[1]);
        sim.Inject(router.In, 1);
        sim.Inject(router.In, 2);
        sim.Inject(router.In, 3, at: 5);
        sim.Inject(router.Freed[1], at: 5);
        sim.Run();

        Assert.Equal([(0, 2), (5, 3)], second.Pairs());
    }

    [Fact]
    public void A_turnaround_that_is_whole_in_ticks_is_sent_as_that()
    {
        var board = new Board();
        var source = board.Poisson(1);
        var road = board.Add(new Delay<long>(5));
        var transducer = board.Add(new Transducer<long>());
        board.Couple(source.Out, road.In);
        board.Couple(source.Out, transducer.Arrived);
        board.Couple(road.Out, transducer.Solved);
        var sim = new Simulator(board);
        var turnarounds = sim.Record(transducer.Out);
        sim.RunUntil(1000);

        Assert.Equal([5], turnarounds.Select(turnaround => turnaround.Value).Distinct());
    }

    [Fact]
    public void Batches_leave_when_full_or_late_and_split_again()
    {
        var (batcher, splitter) = (
            new Batcher<char, string>(2, items => new(items)) { Timeout = 5 },
            new Splitter<string, char>(text => text.Length, (text, index) => text[index])
        );

        Assert.Equal(
            [(2, "ab"), (8, "c"), (9, "de")],
            Run(batcher, batcher.In, batcher.Out, (1, 'a'), (2, 'b'), (3, 'c'), (9, 'd'), (9, 'e'))
        );
        Assert.Equal([(1, 'a'), (1, 'b')], Run(splitter, splitter.In, splitter.Out, (1, "ab"), (2, "")));
    }

    [Theory]
    [InlineData(2.5, 9, 9, 2.5, true)]
    [InlineData(9, 2, 9, 2, true)]
    [InlineData(9, 9, 3, 3, false)]
    public void An_acceptor_stops_once(double duration, long limit, int refused, double time, bool isAccepted)
    {
        var acceptor = new Acceptor<int>
        {
            Duration = duration,
            Limit = limit,
            Accepts = value => value != refused,
        };

        Assert.Equal([(time, default)], Run(acceptor, acceptor.In, acceptor.Stop, (1, 1), (2, 2), (3, 3), (4, 4)));
        Assert.Equal(isAccepted, acceptor.IsAccepted);
    }

    [Theory]
    [InlineData("time,name,size\n2.5,b,7\n1,a,0.5\n")]
    [InlineData("\uFEFFOrders\r\n\r\nSize;NAME;Time (min)\r\n7;b;2,5\r\n0,5;\"a\";1")]
    public void A_file_is_replayed_in_order_of_time(string text)
    {
        var replay = FromCsv(text);
        var sim = new Simulator(replay);
        var items = sim.Record(replay.Out);
        sim.Run();

        Assert.Equal([(1, ("a", 0.5)), (2.5, ("b", 7))], items.Pairs());
    }

    [Theory]
    [InlineData("when,name\n", "line 1: there is no header")]
    [InlineData("time,name,size\n1,a,1\n\n2,b,big\n", "line 4: the size 'big' is not a number")]
    [InlineData("time,name,size\n-1,a,1\n", "line 2: a time is finite")]
    [InlineData("time,name\n1,a\n", "line 2: there is no column 'size'")]
    public void A_wrong_row_is_named(string text, string problem) =>
        Assert.Contains(problem, Assert.Throws<InvalidDataException>(() => FromCsv(text)).Message);

    [Fact]
    public void Stock_models_fuse_agree_on_every_engine_and_allocate_nothing()
    {
        var results = Enum.GetValues<EngineKind>()
            .Select(engine =>
            {
                var plant = new Plant(3, 1);
                var sim = new Simulator(plant, new() { Engine = engine });
                sim.RunUntil(30_000);
                var before = GC.GetAllocatedBytesForCurrentThread();
                sim.RunUntil(33_000);
                Assert.True(
                    engine == EngineKind.Reference || GC.GetAllocatedBytesForCurrentThread() == before,
                    $"{engine} allocates"
                );
                Assert.Equal(engine == EngineKind.Auto ? EngineKind.Fused : engine, sim.Engine);
                return (plant.Mill.Wait.Mean, plant.Mill.Reneges, plant.Oven.Held.Mean, sim.Transitions);
            });

        Assert.Single(results.Distinct());
    }

    [Fact]
    public void A_router_with_a_way_that_the_generator_did_not_see_runs_flat() =>
        Assert.Equal(EngineKind.Flat, new Simulator(new Plant(3, 1, 1)).Engine);

    static Replay<(string, double)> FromCsv(string text)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            return Replay.FromCsv(path, row => (row.Text("name"), row.Number("size")));
        }
        finally
        {
            File.Delete(path);
        }
    }

    static (double, TOut)[] Run<TIn, TOut>(
        DevsModel model,
        InPort<TIn> input,
        OutPort<TOut> output,
        params (double Time, TIn Value)[] items
    )
    {
        var sim = new Simulator(model);
        var record = sim.Record(output);
        Array.ForEach(items, item => sim.Inject(input, item.Value, item.Time));
        sim.Run();
        return record.Pairs();
    }

    [Coupled]
    [
        Couple(nameof(source.Out), nameof(router.In)),
        Couple("router.Out[0]", nameof(Mill.In)),
        Couple("router.Out[1]", nameof(batcher.In))
    ]
    [
        Couple(nameof(Mill.Out), nameof(batcher.In)),
        Couple(nameof(batcher.Out), nameof(Oven.In)),
        Unconnected(nameof(Oven.Out))
    ]
    public sealed partial class Plant(params double[] weights)
    {
        [Component]
        readonly Source<long> source = new(Distribution.Exponential(1), arrival => arrival.Number);

        [Component]
        readonly RandomRouter<long> router = new(weights);

        [Component]
        readonly Batcher<long, int> batcher = new(3, items => items.Length) { Timeout = 2 };

        [Component]
        public Station<long> Mill { get; } =
            new(2, Distribution.Gamma(2, 1.5))
            {
                Capacity = 6,
                Patience = 3,
                Priority = item => (int)item % 2,
                Preemption = Preemption.Resume,
            };

        [Component]
        public Delay<int> Oven { get; } = new(2);
    }
}
