namespace Devs.Library.Tests;

// At 1,000 ticks a unit, 0.0004 is less than half a tick.
public partial class ShortTimeTests
{
    static readonly SimulatorOptions Coarse = new() { TicksPerUnit = 1_000 };

    [Fact]
    public void APatienceThatRoundsToZeroIsReported()
    {
        var station = new Station<int>(1, 5) { Patience = 0.0004 };
        var sim = new Simulator(station, Coarse);
        sim.Inject(station.In, 1);
        sim.Inject(station.In, 2);
        sim.Run();
        Assert.Contains(sim.Warnings, warning => warning.Message.Contains("1 of 1 patience times were positive"));
    }

    [Fact]
    public void ATimerThatRoundsToZeroIsReported()
    {
        var sim = new Simulator(new Alarm(), Coarse);
        sim.Run();
        Assert.Contains("1 of 1 timers were positive", Assert.Single(sim.Warnings).Message);
    }

    [Atomic]
    sealed partial class Alarm
    {
        readonly Agenda<int> timers = new();

        [Phase]
        enum Phase
        {
            [HoldIn(nameof(TimeLeft), Then = Waiting)]
            Waiting,
        }

        double TimeLeft => timers.TimeLeft(this);

        [Initialize]
        void Set() => timers.Add(this, 1, after: 0.0004);

        [Internal(Phase.Waiting)]
        void Ring() => timers.TryTake(this, out _);
    }
}
