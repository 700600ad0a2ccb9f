using Devs.Checkpoints.Tests.Format1;
using Devs.Experiments;
using Devs.Library;
using Devs.Persistence;
using Devs.Processes;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests;

public sealed partial class StationTests
{
    /// <summary>A line with every option, and a bypass that meets it at a join. Whole times make many ties.</summary>
    [Coupled]
    sealed partial class Plant(int variant, [Transient] int buffer = 2)
    {
        [Component]
        readonly Source<int> orders = new(Distribution.Empirical([0, 1, 2, 3]), arrival => (int)arrival.Number);

        [Component]
        public Station<int> Saw { get; } = Create(variant, credits: null);

        [Component]
        public Station<int> Drill { get; } = Create(variant * 7 / 3, credits: 2);

        [Component]
        public Assembler<int, int> Join { get; } =
            new([1, 2], parts => parts[0] + (1000 * parts[2])) { KeyOf = part => part % 2, Credits = 1 };

        [Component]
        readonly Station<int> pack = new(1, 4);

        public double[] Figures =>
            [.. FiguresOf(Saw), .. FiguresOf(Drill), Join.Wait.Mean, Join.Held[1].Mean, Join.Assembled];

        [Couple]
        void Wire()
        {
            Couple(orders.Out, Saw.In);
            this.CoupleLine([Saw, Drill], [buffer]);
            Couple(Drill.Out, Join.In[0]);
            Couple(Join.Freed[0], Drill.Credit);
            Couple(orders.Out, Join.In[1]);
            Couple(Join.Out, pack.In);
            Couple(pack.Freed, Join.Credit);
        }

        static Station<int> Create(int variant, int? credits) =>
            new(Schedule.Repeating((6, 3), (3, 1), (2, 0)), Distribution.Empirical([1, 2, 5]))
            {
                Discipline = (Discipline)(variant % 2),
                AtShiftEnd = (ShiftEnd)(variant / 2 % 2),
                Failures = new(
                    Distribution.Empirical([2, 9]),
                    Distribution.Empirical([0, 3]),
                    (FailureClock)(variant / 4 % 2)
                ),
                Preemption = (Preemption)(variant % 3),
                Priority = item => item % 3,
                PatienceOf = (item, rng) => rng.Next(20) + (item % 5),
                Credits = credits,
            };

        static double[] FiguresOf(Station<int> station) =>
            [
                station.WorkingShare,
                station.BlockedShare,
                station.StarvedShare,
                station.DownShare,
                station.OffShiftShare,
                station.Utilization,
                station.Wait.Mean,
                station.TimeInSystem.Mean,
                station.Reneges,
            ];
    }

    [Coupled, Unconnected(nameof(Out), nameof(Orders.Out))]
    sealed partial class Yard
    {
        [OutPort]
        public partial OutPort<int> Out { get; }

        [Component]
        public Source<int> Orders { get; } = new(gap: 1, arrival => (int)arrival.Number);
    }

    [Theory]
    [InlineData(1, Semantics.Parallel)]
    [InlineData(2, Semantics.Parallel)]
    [InlineData(4, Semantics.Classic)]
    [InlineData(7, Semantics.Parallel)]
    [InlineData(11, Semantics.Classic)]
    [InlineData(14, Semantics.Parallel)]
    public void A_plant_that_is_saved_and_read_again_and_again_goes_as_the_unbroken_one(
        int variant,
        Semantics semantics
    )
    {
        var options = new SimulatorOptions { Seed = variant, Semantics = semantics };
        var unbroken = new Plant(variant);
        var unbrokenRun = new Simulator(unbroken, options);
        var expected = unbrokenRun.Record(unbroken.Join.Out);
        List<(double, int)> actual = [];
        var plant = new Plant(variant);
        var sim = new Simulator(plant, options);
        for (var leg = 0; leg < 8; leg++)
        {
            var file = FileOf(sim);
            plant = new(variant);
            sim = SimulatorCheckpoints.RestoreCheckpoint(plant, file);
            sim.Observe(plant.Join.Out, (time, product) => actual.Add((time, product)));
            for (var step = 0; step < 37; step++)
            {
                // Reading a share makes an idle station catch up, which must not change the run.
                Assert.Equal(1, plant.Figures[..5].Sum(), 1e-9);
                sim.Step();
                unbrokenRun.Step();
            }
        }

        Assert.NotEmpty(actual);
        Assert.Equal(expected.Select(product => (product.Time, product.Value)), actual);
        Assert.Equal(unbroken.Figures, plant.Figures);
    }

    [Fact]
    public void Models_that_were_added_during_the_run_go_on_too()
    {
        var yard = new Yard();
        var sim = new Simulator(yard);
        sim.RunUntil(2.5);
        var station = yard.AddComponent(
            "station",
            new Station<int>(Schedule.Repeating((6, 2), (3, 0)), 1)
            {
                Failures = new(Distribution.Exponential(5), 1, FailureClock.AllTime),
            }
        );
        var join = yard.AddComponent("join", new Assembler<int, int>([2], parts => parts[0] + parts[1]));
        yard.Couple(yard.Orders.Out, station.In);
        yard.Couple(station.Out, join.In[0]);
        yard.Couple(join.Out, yard.Out);
        sim.RunUntil(20);

        var restored = new Yard();
        var later = SimulatorCheckpoints.RestoreCheckpoint(restored, FileOf(sim));
        var expected = sim.Record(yard.Out);
        var actual = later.Record(restored.Out);
        sim.RunUntil(100);
        later.RunUntil(100);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Another_buffer_schedule_or_kind_of_failure_is_refused()
    {
        Assert.Matches("Saw.Credits|Drill.Capacity", Refusal(new Plant(0), new Plant(0, buffer: 3)));
        Assert.Contains("Schedule", Refusal(OnSchedule(hours: 8), OnSchedule(hours: 9)));
        Assert.Contains("Failures", Refusal(Failing(repair: 1), Failing(repair: 2)));
        Assert.Contains("Failures", Refusal(new Station<int>(1, 1), Failing(repair: 1)));

        static Station<int> OnSchedule(double hours) => new(Schedule.Repeating((hours, 1), (16, 0)), 1);
        static Station<int> Failing(double repair) => new(1, 1) { Failures = new(9, repair) };
    }

    [Theory]
    [InlineData("Format1")]
    [InlineData("Format2")]
    public void An_earlier_checkpoint_does_not_guess_how_long_a_station_was_blocked(string format)
    {
        var clinic = (Clinic)Scenarios.All["stations"].Create();
        var path = Path.Combine(AppContext.BaseDirectory, format, "Fixtures", "stations.checkpoint");
        var sim = SimulatorCheckpoints.RestoreCheckpoint(clinic, path);
        Assert.Equal((double.NaN, double.NaN), (clinic.Triage.WorkingShare, clinic.Triage.BlockedShare));
        Assert.Equal((clinic.Ward.Utilization, 0), (clinic.Ward.WorkingShare, clinic.Ward.BlockedShare));

        sim.ResetStatistics();
        sim.RunUntil(sim.Now + 5);
        Assert.True(clinic.Triage.BlockedShare > 0);
        Assert.Equal(clinic.Triage.Utilization, clinic.Triage.WorkingShare + clinic.Triage.BlockedShare, 1e-12);
    }
}
