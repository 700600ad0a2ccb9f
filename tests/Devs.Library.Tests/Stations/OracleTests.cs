using Devs.Processes;
using static Devs.Library.Tests.Jobs;

namespace Devs.Library.Tests;

public class OracleTests
{
    [Theory]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public void Random_stations_go_as_the_slow_one(Semantics semantics)
    {
        for (var seed = 0; seed < 300; seed++)
            Compare(new Random(seed), semantics);
    }

    static void Compare(Random random, Semantics semantics)
    {
        var rules = DrawRules(random);
        var slow = new SlowStation(rules);
        var station = Create(rules);
        List<string> log = [];
        var sim = Start(station, log, semantics);
        var load = random.NextDouble();
        var room = 0.2 + random.NextDouble();
        for (var now = 0; now < 80; now++)
        {
            // Each input has a round of its own, after all that was due.
            if (random.NextDouble() < room)
            {
                slow.Credit();
                sim.Inject(station.Credit);
                sim.RunUntil(now);
            }

            if (random.NextDouble() < load)
            {
                var patience = random.Next(2) == 0 ? random.Next(1, 9) : double.PositiveInfinity;
                var job = new Job($"job{now}", now, Work: random.Next(1, 7), Priority: random.Next(3), patience);
                slow.Arrive(job);
                sim.Inject(station.In, job);
            }

            slow.Advance();
            sim.RunUntil(now + 1);
        }

        // Items that leave by different ports in one round have no order.
        Assert.Equal(slow.Log.Order(), log.Order());
        AssertTimes(station, slow.WorkingTime, slow.BlockedTime, slow.StarvedTime, slow.DownTime, slow.OffShiftTime);
    }

    static StationRules DrawRules(Random random)
    {
        var servers = random.Next(1, 5);
        (double, int)[] shifts =
        [
            (random.Next(1, 12), servers),
            .. Enumerable.Range(0, random.Next(3)).Select(_ => (random.Next(1, 8), random.Next(servers + 1))),
        ];
        random.Shuffle(shifts);
        return new(
            shifts,
            (ShiftEnd)random.Next(2),
            random.Next(3) == 0 ? null : (random.Next(1, 12), random.Next(1, 6), (FailureClock)random.Next(2)),
            (Discipline)random.Next(2),
            (Preemption)random.Next(3),
            Capacity: servers + random.Next(10),
            Credits: random.Next(3)
        );
    }

    static Station<Job> Create(StationRules rules) =>
        new(Schedule.Repeating(rules.Shifts), WorkOf)
        {
            AtShiftEnd = rules.AtShiftEnd,
            Failures = rules.Failures is var (up, repair, clock) ? new(up, repair, clock) : null,
            Discipline = rules.Discipline,
            Preemption = rules.Preemption,
            Capacity = rules.Capacity,
            Credits = rules.Credits,
            Priority = job => job.Priority,
            PatienceOf = (job, _) => job.Patience,
        };
}
