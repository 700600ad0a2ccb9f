namespace Devs.Tests.Running;

public partial class FusedPortTests
{
    [Fact]
    public void A_handler_that_is_called_directly_finds_its_message_in_the_bag()
    {
        var pair = new Pair();
        new Simulator(pair, new() { Engine = EngineKind.Fused }).RunUntil(3);
        Assert.Equal(["1 of 1", "2 of 2", "3 of 3"], pair.Reader.Seen);
    }

    [Fact]
    public void A_port_that_leads_nowhere_keeps_no_post_for_a_later_observer()
    {
        var pair = new Pair();
        var sim = new Simulator(pair, new() { Engine = EngineKind.Fused });
        sim.RunUntil(3);
        var echoes = sim.Record(pair.Reader.Echo);
        sim.RunUntil(5);
        Assert.Equal([(4.0, 4), (4.0, -4), (5.0, 5)], echoes.Select(echo => (echo.Time, echo.Value)));
    }

    [Coupled, Couple(nameof(counter.Out), nameof(Reader.In))]
    sealed partial class Pair
    {
        [Component]
        readonly Counter counter = new();

        [Component]
        public BagReader Reader { get; } = new();
    }

    [Atomic]
    sealed partial class Counter
    {
        [OutPort]
        public partial OutPort<int> Out { get; }

        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Counting)]
            Counting,
        }

        [Output]
        void Tell() => Out.Send((int)Now);
    }

    [Atomic]
    sealed partial class BagReader
    {
        [InPort]
        public partial InPort<int> In { get; }

        [OutPort(Optional = true)]
        public partial OutPort<int> Echo { get; }

        public List<string> Seen { get; } = [];

        [External(nameof(In))]
        void Read(int number)
        {
            Seen.Add($"{number} of {string.Join(' ', In.Messages.ToArray())}");
            Echo.Post(number);
            if (number % 2 == 0)
                Echo.Post(-number);
        }
    }
}
