namespace Devs.Tests.Structure;

public partial class WiringTests
{
    [Fact]
    public void One_exception_lists_every_fault_with_its_path()
    {
        var shared = new Puppet();
        var model = new Board(outer =>
        {
            outer.AddComponent("first", shared);
            outer.AddComponent("again", shared);
            outer.AddComponent("first", new Puppet());
            outer.AddComponent<Puppet>("missing", null);
            outer.Couple(shared.Out, shared.In);
            outer.Couple(outer.In, outer.Out);
            outer.Couple(shared.In, outer.Out);
            outer.Couple(outer.In, new Puppet().In);
            outer.AddComponent("inner", new Board(inner => inner.Couple(inner.In, shared.In)));
        });

        var lines = Assert
            .Throws<ModelException>(() => new Simulator(model))
            .Message.Split('\n', StringSplitOptions.TrimEntries);

        Assert.Collection(
            lines,
            line => Assert.Equal("The model has 8 faults:", line),
            line => Assert.StartsWith("Board: component \"again\" is the same instance as Board.first", line),
            line => Assert.StartsWith("Board: component \"first\" has the name of another", line),
            line => Assert.StartsWith("Board: component \"missing\" is null", line),
            line => Assert.Contains("cannot be coupled to itself", line),
            line => Assert.Contains("cannot pass straight", line),
            line => Assert.Contains("runs the wrong way", line),
            line => Assert.Contains("pass it to AddComponent first", line),
            line => Assert.StartsWith("Board.inner: cannot couple Board.inner.In to Board.first.In", line)
        );
    }

    [Theory]
    [InlineData(0, 39, 20, 0)]
    [InlineData(39, 0, 39, 0)]
    [InlineData(39, 39, 0, 39)]
    [InlineData(20, 39, 0, 39)]
    [InlineData(37, 38, 0, 39)]
    public void A_repeated_coupling_delivers_once_in_whatever_order_it_is_declared(
        int first,
        int firstEnd,
        int second,
        int secondEnd
    )
    {
        var received = new int[40];
        var puppets = received.Select((_, index) => new Puppet { OnInput = _ => received[index]++ }).ToArray();
        int[] order = [.. Walk(first, firstEnd), .. Walk(second, secondEnd)];
        var model = new Board(board =>
        {
            for (var index = 0; index < puppets.Length; index++)
                board.AddComponent($"p{index}", puppets[index]);
            foreach (var index in order)
                board.Couple(board.In, puppets[index].In);
        });

        var simulator = new Simulator(model);
        simulator.Inject(model.In, 1);
        simulator.Run();

        Assert.All(received, count => Assert.Equal(1, count));

        static IEnumerable<int> Walk(int from, int to) =>
            Enumerable.Range(0, Math.Abs(to - from) + 1).Select(step => from < to ? from + step : from - step);
    }

    [Fact]
    public void An_instance_serves_one_simulator()
    {
        var show = new Show();
        _ = new Simulator(show);

        Assert.Throws<ModelException>(() => new Simulator(show));
        Assert.Throws<ModelException>(() => new Simulator(show.A));
    }

    [Fact]
    public void Wiring_code_that_throws_is_a_fault_of_the_structure()
    {
        var fault = Assert.Throws<ModelException>(() => new Simulator(new Board(_ => throw new FormatException())));

        Assert.IsType<FormatException>(fault.InnerException);
    }

    [Fact]
    public void Paths_name_members_and_indices()
    {
        var model = new Row(3);
        _ = new Simulator(model);

        Assert.Equal("Row.Shows[2].B", model.Shows[2].B.ModelPath);
    }

    [Fact]
    public void An_index_beyond_a_list_is_a_fault_of_the_structure() =>
        Assert.Contains(
            "\"Shows[2].In\" names index 2, but there are only 2",
            Assert.Throws<ModelException>(() => new Simulator(new Row(2))).Message
        );

    [Theory, OnEngines(EngineKind.Reference, EngineKind.Flat)]
    public void Wiring_code_translates_and_filters(EngineKind engine)
    {
        var echo = new Puppet();
        echo.OnInput = echo.Answer;
        var model = new Board(board =>
        {
            board.AddComponent("echo", echo);
            board.Couple(board.In, echo.In, (int value, out int half) => (half = value / 2) * 2 == value);
            board.Couple(echo.Out, board.Out, value => -value);
        });
        var sim = model.On(engine);
        var output = sim.Record(model.Out);

        sim.Inject(model.In, 7);
        sim.Inject(model.In, 8);
        sim.Run();

        Assert.Equal([(0, -4)], output.Pairs());
    }

    [Coupled, Couple(nameof(In), "Shows[2].In")]
    sealed partial class Row(int size)
    {
        [InPort]
        public partial InPort<int> In { get; }

        [Component]
        public IReadOnlyList<Show> Shows { get; } = [.. Enumerable.Range(0, size).Select(_ => new Show())];
    }
}
