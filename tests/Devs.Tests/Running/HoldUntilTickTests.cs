using Devs.Time;

namespace Devs.Tests.Running;

public partial class HoldUntilTickTests
{
    [Theory]
    [InlineData(70UL, 7.0)]
    [InlineData(20UL, 2.0)]
    [InlineData(3UL, 2.0)]
    [InlineData(20 + (10UL << 55), 2.0 + (1UL << 55))]
    [InlineData(Ticks.Never, null)]
    public void The_phase_lasts_until_the_tick_or_ends_at_once_if_that_has_passed(ulong tick, double? ringsAt)
    {
        var alarm = new Alarm();
        var sim = new Simulator(alarm, new() { TicksPerUnit = 10 });
        sim.Inject(alarm.Set, tick, at: 2);
        sim.Run();
        Assert.Equal(ringsAt, alarm.RangAt);
    }

    [Fact]
    public void It_is_refused_outside_the_handlers()
    {
        var alarm = new Alarm();
        _ = new Simulator(alarm);
        var fault = Assert.ThrowsAny<Exception>(() => alarm.HoldUntilTick(5));
        Assert.Contains("can only change in its own", fault.Message);
    }

    [Atomic]
    sealed partial class Alarm
    {
        [InPort]
        public partial InPort<ulong> Set { get; }

        [Phase]
        enum Phase
        {
            [HoldIn(100, Then = Rung)]
            Armed,
            Rung,
        }

        public double? RangAt { get; private set; }

        [External(nameof(Set))]
        void Move(ulong tick) => this.HoldUntilTick(tick);

        [Internal(Phase.Armed)]
        void Ring() => RangAt = Now;
    }
}
