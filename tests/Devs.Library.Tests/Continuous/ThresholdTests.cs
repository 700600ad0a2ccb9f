using Devs.Inspection;

namespace Devs.Library.Tests;

public class ThresholdTests
{
    [Theory]
    [InlineData(2, 0), InlineData(40, 1)]
    public void AJumpThatIsUndoneTooLateIsWarnedOf(int roundsApart, int warnings)
    {
        var threshold = new Threshold(0.5);
        var sim = new Simulator(threshold);
        sim.Inject(threshold.In, 0, at: 0);
        sim.RunUntil(1);
        sim.Inject(threshold.In, 1);
        for (var round = 0; round < roundsApart; round++)
            sim.Step();
        sim.Inject(threshold.In, 0);
        sim.Run();
        Assert.Equal(warnings, sim.Warnings.Count);
    }

    // The sum rises along each of its pieces, and falls only in the steps between them.
    [Theory, InlineData(0.1), InlineData(0.9)]
    public void A_staircase_against_a_ramp_crosses_once(double rampSlope)
    {
        const double Quantum = 1e-3;
        var board = new Board();
        var signal = board.Total(board.Scale(rampSlope, board.Time()), board.Scale(-1, board.Time(1, Quantum)));
        var level = board.Watch(signal, rampSlope - 1);
        var sim = board.Start();
        var falls = sim.Record(level.Falls);
        var rises = sim.Record(level.Rises);
        sim.RunUntil(3);

        Assert.Equal(1, falls.Single().Time, 3 * Quantum / (1 - rampSlope));
        Assert.Empty(rises);
    }

    [Theory, InlineData(1e-2), InlineData(1e-3), InlineData(5e-5)]
    public void Two_staircases_against_each_other_cross_once(double quantum)
    {
        var board = new Board();
        var rising = board.Integrate(board.Constant(1), 1, quantum);
        var falling = board.Integrate(board.Constant(-0.77), 1, quantum);
        var level = board.Watch(board.Total(rising.Out, falling.Out), 0.23);
        var sim = board.Start();
        var falls = sim.Record(level.Falls);
        var rises = sim.Record(level.Rises);
        sim.RunUntil(1.5);

        Assert.Equal(1, rises.Single().Time, 2 * quantum / 0.23);
        Assert.Empty(falls);
    }

    [Fact]
    public void A_jump_that_a_smooth_input_causes_is_a_crossing()
    {
        var board = new Board();
        var saw = board.Apply(t => t[0] - Math.Floor(t[1].Value), 1e-3, board.Time(), board.Time(1, 1.0 / 64));
        var level = board.Watch(saw, 0.5);
        var sim = board.Start();
        var falls = sim.Record(level.Falls);
        sim.RunUntil(3.2);

        Assert.Equal([1, 2, 3], falls.Select(fall => Math.Round(fall.Time, 1)));
    }

    [Fact]
    public void A_change_that_comes_along_two_paths_is_judged_whole()
    {
        var board = new Board();
        var source = board.Steps(1, (1, 3), (2, 6));
        var level = board.Watch(board.Total(source, board.Scale(-1, board.Scale(0.9, source))), 0.5);
        var sim = board.Start();
        var rises = sim.Record(level.Rises);
        var falls = sim.Record(level.Falls);
        sim.Run();

        // The sum is a tenth of the source: 0.1, 0.3 and 0.6.
        Assert.Equal(2, rises.Single().Time);
        Assert.Empty(falls);
    }

    [Fact]
    public void A_setpoint_that_changes_at_the_start_crosses()
    {
        var board = new Board();
        var source = board.Steps(0, (0, 1));
        var level = board.Watch(source, 0.5);
        var sim = board.Start();
        var rises = sim.Record(level.Rises);
        sim.Run();

        Assert.Equal(0, rises.Single().Time);
    }

    [Theory]
    [InlineData(1, 3e-3, Wiring.FineTicks)]
    [InlineData(1, 1e-4, Wiring.FineTicks)]
    [InlineData(2, 1e-3, Wiring.FineTicks)]
    [InlineData(2, 1e-6, Wiring.FineTicks)]
    [InlineData(3, 1e-3, 100)]
    [InlineData(3, 1e-6, 1000)]
    [InlineData(3, 1e-6, 7919)]
    public void A_ball_never_falls_through_its_floor(int order, double quantum, long ticks)
    {
        var board = new Board();
        var speed = board.Integrate(board.Constant(-9.81), 3, quantum);
        var height = board.Integrate(speed.Out, order, quantum, initial: 5);
        var impact = board.Add(new Sampler());
        board.Couple(speed.Out, impact.In);
        board.Couple(board.Watch(height.Out, 0).Falls, impact.Trigger);
        board.Couple(impact.Out, speed.Reset, arriving => -arriving / 2);
        var sim = board.Start(ticks);

        // The flights halve, so they end at three times the first fall.
        Assert.Contains("Zeno", Assert.Throws<SimulationException>(() => sim.RunUntil(10)).Message);
        Assert.Equal(3 * Math.Sqrt(10 / 9.81), sim.Now, 0.3);
    }

    // 10.5 t - 5 t² peaks at 5.5125 at 1.05, and is above 5.51 for less than half a tick.
    [Theory, InlineData(false), InlineData(true)]
    public void Two_crossings_within_a_tick_name_the_tick_size(bool hasListener)
    {
        var board = new Board();
        var speed = board.Integrate(board.Constant(-10), 3, 1e-6, initial: 10.5);
        board.Watch(board.Integrate(speed.Out, 3, 1e-6).Out, 5.51);
        var sim = board.Start(ticksPerUnit: 10);

        // A trace listens to Chatters too, but does nothing about it.
        using var listening = hasListener ? sim.Inspect().Listen(new IdleListener()) : null;

        Assert.Contains("TicksPerUnit", Assert.Throws<SimulationException>(() => sim.RunUntil(3)).Message);
    }

    sealed class IdleListener : SimulationListener;
}
