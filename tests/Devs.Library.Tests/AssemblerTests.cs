namespace Devs.Library.Tests;

public class AssemblerTests
{
    [Fact]
    public void A_product_leaves_when_its_last_part_comes()
    {
        var assembler = new Assembler<string, string>([1, 2], Join);
        var sim = new Simulator(assembler);
        var products = sim.Record(assembler.Out);
        var wheelsUsed = sim.Record(assembler.Freed[1]);
        Inject(sim, assembler.In[1], (0, "w1"), (1, "w2"), (2, "w3"), (8, "w4"), (9, "w5"));
        Inject(sim, assembler.In[0], (4, "F1"), (5, "F2"));
        sim.RunUntil(10);

        Assert.Equal([(4, "F1 w1 w2"), (8, "F2 w3 w4")], products.Pairs());
        Assert.Equal([4, 4, 8, 8], wheelsUsed.Select(signal => signal.Time));
        Assert.Equal((0 + 4 + 3 + 3 + 6 + 0) / 6.0, assembler.Wait.Mean, 1e-12);
        Assert.Equal(0.3, assembler.Held[0].Mean, 1e-12);
        Assert.Equal(1.4, assembler.Held[1].Mean, 1e-12);

        Assert.Equal(2, assembler.Assembled);
        sim.ResetStatistics();
        Assert.Equal((0, 0, 1), (assembler.Assembled, assembler.Wait.Count, assembler.Held[1].Mean));
    }

    [Fact]
    public void Only_parts_with_the_same_key_go_together()
    {
        var assembler = new Assembler<string, string>([1, 1], Join) { KeyOf = part => part[1] };
        var sim = new Simulator(assembler);
        var products = sim.Record(assembler.Out);
        Inject(sim, assembler.In[0], (0, "a1"), (1, "a2"), (6, "a3"));
        Inject(sim, assembler.In[1], (2, "b2"), (3, "b3"), (4, "b1"));
        sim.Run();
        Assert.Equal([(2, "a2 b2"), (4, "a1 b1"), (6, "a3 b3")], products.Pairs());
    }

    [Fact]
    public void Without_a_credit_it_keeps_the_parts_and_warns_if_none_can_come()
    {
        var assembler = new Assembler<string, string>([1], Join) { Credits = 1 };
        var sim = new Simulator(assembler);
        var products = sim.Record(assembler.Out);
        var freed = sim.Record(assembler.Freed[0]);
        Inject(sim, assembler.In[0], (0, "a"), (1, "b"), (2, "c"));
        sim.Inject(assembler.Credit, at: 5);
        sim.Run();
        Assert.Equal([(0, "a"), (5, "b")], products.Pairs());
        Assert.Equal([0, 5], freed.Select(signal => signal.Time));
        Assert.Empty(sim.Warnings);

        var board = new Board();
        var stuck = board.Add(new Assembler<long, int>([1], parts => parts.Length) { Credits = 1 });
        board.Couple(board.Poisson(1).Out, stuck.In[0]);
        Assert.Contains("blocked for good", Assert.Single(board.Run(until: 20).Warnings).Message);
    }

    [Fact]
    public void A_fork_and_join_of_two_queues_agrees_with_theory()
    {
        var board = new Board();
        var orders = board.Add(new Source<double>(Distribution.Exponential(2), arrival => arrival.Time));
        var join = board.Add(new Assembler<double, double>([1, 1], parts => parts[0]));
        for (var way = 0; way < 2; way++)
        {
            var station = board.Add(new Station<double>(1, Distribution.Exponential(1)));
            board.Couple(orders.Out, station.In);
            board.Couple(station.Out, join.In[way]);
        }

        var sim = new Simulator(board);
        var stay = new Tally();
        sim.Observe(join.Out, (time, start) => stay.Add(time - start));
        sim.RunUntil(150_000);

        // Two M/M/1 queues at a load of 0.5 take (12 - 0.5) / 8 times the 2 that one takes.
        Checks.Near(11.5 / 8 * 2, stay.Mean);
    }

    [Fact]
    public void Quantities_that_make_no_product_are_refused()
    {
        Assert.Throws<ArgumentException>("quantities", () => new Assembler<string, string>([], Join));
        Assert.Throws<ArgumentOutOfRangeException>("quantities", () => new Assembler<string, string>([1, 0], Join));
    }

    static string Join(ReadOnlySpan<string> parts) => string.Join(' ', parts!);

    static void Inject(Simulator sim, InPort<string> port, params (double Time, string Part)[] parts)
    {
        foreach (var (time, part) in parts)
            sim.Inject(port, part, time);
    }
}
