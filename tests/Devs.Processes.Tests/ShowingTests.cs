using System.Text.RegularExpressions;
using Devs.Inspection;
using Devs.Library;
using Devs.Processes.Tests.Support;
using Devs.Testing;
using Devs.Tracing;

namespace Devs.Processes.Tests;

public sealed partial class ShowingTests
{
    [Fact]
    public void ATraceTellsEachJourney() =>
        Assert.Equal(
            [
                "1: Visit#1 starts with 7",
                "1: Visit#1 seizes 1 of Beds",
                "1: Visit#1 uses 1 of Doctors until 4",
                "2: Visit#2 starts with 8",
                "2: Visit#2 waits for 1 of Beds",
                "3: Visit#3 starts with 9",
                "3: Visit#3 waits for 1 of Beds",
                "4: Visit#1 releases 1 of Doctors",
                "4: Visit#1 releases 1 of Beds",
                "4: Visit#2 seizes 1 of Beds",
                "4: Visit#1 ends",
                "4: Visit#2 uses 1 of Doctors until 7",
                "5: Visit#3 gives up waiting for Beds",
                "5: Visit#3 ends",
                "7: Visit#2 releases 1 of Doctors",
                "7: Visit#2 releases 1 of Beds",
                "7: Visit#2 ends",
            ],
            StepsOf(ThreeVisits()).Select(Line)
        );

    [Fact]
    public void AFileGivesWhatTheCallbackGives()
    {
        var sim = ThreeVisits();
        sim.RunUntil(2);
        using var stream = new MemoryStream();
        List<ProcessRecord> called;
        using (sim.TraceToStream(stream))
            called = StepsOf(sim);

        stream.Position = 0;
        using var reader = new TraceReader(stream, "run.jsonl");
        Assert.True(reader.Header.Root.Class.HasProcesses);
        Assert.Equal(called.Select(Content), reader.ReadAll().OfType<ProcessRecord>().Select(Content));

        static object Content(ProcessRecord record) => (record.Time, record.Step, record.Value, record.IsEarlier);
    }

    [Fact]
    public void ALateTraceBeginsWithWhereTheProcessesStand() =>
        Assert.Equal(
            [
                "3: Visit#1 has already started",
                "3: Visit#1 already holds 1 of Beds",
                "3: Visit#1 already uses 1 of Doctors until 4",
                "3: Visit#2 has already started",
                "3: Visit#2 already waits for 1 of Beds",
                "3: Visit#3 starts with 9",
                "3: Visit#3 waits for 1 of Beds",
            ],
            StepsOf(ThreeVisits(), new() { From = 2.5, Until = 3.5 }).Select(Line)
        );

    [Fact]
    public void AListingGivesClaimsAndWaitsWithTheirLines()
    {
        var sim = ThreeVisits();
        sim.RunUntil(2);
        var ward = (Ward)sim.Inspect().Root;

        var seize = $"(ShowingTests.cs, line {Ward.LineOfSeize})";
        var use = $"(ShowingTests.cs, line {Ward.LineOfSeize + 2})";
        Assert.Equal(
            [
                $"Visit#1 holds 1 of Beds {seize} and uses 1 of Doctors until 4 {use}",
                $"Visit#2 waits for 1 of Beds {seize}",
            ],
            ward.ListProcesses().Select(process => process.ToString())
        );
        Assert.Equal("Ward: 2 processes, 2 remaining", ward.Inspect().ToString());
        var beds = TraceModel.Of(ward).Start!.Value.Fields[0].ToString();
        Assert.Contains("Holders: [Visit#1], Waiting: [Visit#2]", beds);
    }

    [Fact]
    public void PreemptionInterruptsAndCancellingAreTold()
    {
        var saw = new Resource(1) { Name = "saw" };
        var stage = new Stage(
            async s => await saw.Use(4, priority: 1),
            async s =>
            {
                await s.Hold(1);
                await s.Any(saw.Use(5, preempt: true), s.Hold(1));
                s.Cast[2].Interrupt("bell");
            },
            async s => await s.TryHold(9)
        );

        Assert.Equal(
            [
                "0: #1 starts",
                "0: #2 starts",
                "0: #3 starts",
                "0: #1 uses 1 of saw until 4",
                "0: #2 waits until 1",
                "0: #3 waits until 9",
                "1: #2 goes on",
                "1: #1 loses 1 of saw",
                "1: #1 waits for 1 of saw at priority 1",
                "1: #2 uses 1 of saw until 6",
                "1: #2 waits until 2",
                "2: #2 goes on",
                "2: #2 releases 1 of saw",
                "2: #2 stops waiting for saw",
                "2: #1 uses 1 of saw until 5",
                "2: #3 is interrupted with bell",
                "2: #2 ends",
                "2: #3 stops waiting",
                "2: #3 ends",
                "5: #1 releases 1 of saw",
                "5: #1 ends",
            ],
            StepsOf(new(stage)).Select(record => Regex.Replace(Line(record), @"lambda in \w+", ""))
        );
    }

    [Fact]
    public void NoStepIsLeftOutWhenThousandsMoveAtOnce()
    {
        const int Count = 1500;
        var stage = new Stage([.. Enumerable.Repeat<Func<Stage, SimTask>>(async s => await s.Hold(1), Count)]);

        var journeys = StepsOf(new(stage)).GroupBy(record => record.Step.Process, record => record.Step.Text).ToList();

        Assert.Equal(Count, journeys.Count);
        Assert.All(journeys, journey => Assert.Equal(["starts", "waits until 1", "goes on", "ends"], journey));
    }

    [Fact]
    public void TheStepsBeforeAFaultAreKept()
    {
        var sim = new Simulator(new Stage(Fail));
        List<TraceRecord> records = [];
        using (sim.Trace(records.Add))
            Assert.Throws<SimulationException>(() => sim.Run());

        Assert.Equal("2: Fail#1 goes on", Line((ProcessRecord)records[^3]));
        Assert.IsType<FaultRecord>(records[^2]);

        static async SimTask Fail(Stage s)
        {
            await s.Hold(2);
            throw new InvalidOperationException();
        }
    }

    // After each round, the waits and claims that the steps have left open must be those that the model lists.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheStepsAddUpToTheListingAndChangeNothing(int seed)
    {
        var shop = new Shop();
        var sim = new Simulator(shop, new() { Seed = seed });
        Dictionary<long, ProcessStep> open = [];
        using var trace = sim.Trace(record =>
        {
            if (record is not ProcessRecord { Step: var step })
                return;
            open.Remove(step.Wait);
            if (step.Kind is ProcessStepKind.Waits or ProcessStepKind.Seizes or ProcessStepKind.Uses)
                open.Add(step.Wait, step);
        });
        for (var time = 0; time <= 60; time++)
        {
            sim.RunUntil(time);
            var listed = shop.ListProcesses().SelectMany(process => process.Steps);
            Assert.Equal(listed.Select(Identity).Order(), open.Values.Select(Identity).Order());
        }

        var unwatched = new Shop();
        new Simulator(unwatched, new() { Seed = seed }).RunUntil(60);
        Assert.NotEmpty(unwatched.Ends);
        Assert.Equal(unwatched.Ends, shop.Ends);
        Assert.Equal(unwatched.Crew.Utilization, shop.Crew.Utilization);

        static string Identity(ProcessStep step) =>
            $"{step.Wait} {step.Process} {step.Kind} {step.Resource} {step.Line}";
    }

    [Fact]
    public void PartsShowWhatTheyMean()
    {
        var shop = new Shop();
        _ = new Simulator(shop);

        var model = TraceModel.Of(shop);
        var shown = model.Class.Fields.Zip(model.Start!.Value.Fields, (field, value) => $"{field.Name} = {value}");
        const string Unused =
            "{Wait: {Count: 0, Mean: NaN, Min: NaN, Max: NaN}, QueueLength: {Value: 0, Max: 0}, "
            + "Busy: {Value: 0, Max: 0}, Reneges: 0, Down: 0, Capacity: 2, Holders: [], Waiting: []}";
        Assert.Equal(
            [
                "latest = {Name: no process}",
                "kept = {IsGranted: false}",
                $"Crew = {Unused}",
                $"Lathe = {Unused}",
                "Oil = {Capacity: 10, Level: 4}",
                "Bin = {Capacity: 2, Items: []}",
                "Bell = {WaitingCount: 0}",
                "Ends = []",
            ],
            shown
        );
    }

    [Fact]
    public void CoverageSaysWhatItDoesNotCount()
    {
        var sim = ThreeVisits();
        var coverage = new ModelCoverage();
        coverage.Watch(sim);
        Assert.Equal(["Ward: gets Arrivals"], coverage.Missed);

        sim.Run();

        Assert.Equal("Ward: 1 of 1 inputs; the paths through its processes are not counted\n", coverage.ToString());
    }

    /// <summary>One bed and one doctor. A visit takes 3, and a patient waits for a bed for 2 at most.</summary>
    static Simulator ThreeVisits()
    {
        var ward = new Ward();
        var sim = new Simulator(ward);
        for (var time = 1; time <= 3; time++)
            sim.Inject(ward.Arrivals, time + 6, at: time);
        return sim;
    }

    static List<ProcessRecord> StepsOf(Simulator sim, TraceFilter filter = null)
    {
        List<TraceRecord> records = [];
        using (sim.Trace(records.Add, filter))
            sim.Run();
        return [.. records.OfType<ProcessRecord>()];
    }

    /// <summary>The record without its model, file and line.</summary>
    static string Line(ProcessRecord record) => record.ToLine().Replace($"{record.Model.Path} ", "").Split(" (")[0];

    [Atomic]
    sealed partial class Ward : ProcessModel
    {
        public static readonly int LineOfSeize = ThisLine() + 12;

        [InPort]
        public partial InPort<int> Arrivals { get; }

        public Resource Beds { get; } = new(1);

        public Resource Doctors { get; } = new(1);

        [Process(nameof(Arrivals))]
        async SimTask Visit(int patient)
        {
            using var bed = await Beds.Seize(patience: 2);
            if (bed.IsGranted && patient > 0)
                await Doctors.Use(3);
        }

        static int ThisLine([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
    }

    /// <summary>Jobs that wait in every way, at random.</summary>
    [Atomic]
    sealed partial class Shop : ProcessModel
    {
        SimProcess latest;
        Claim kept;

        public Resource Crew { get; } = new(Schedule.Repeating((5, 2), (3, 1))) { AtShiftEnd = ShiftEnd.Interrupt };

        public Resource Lathe { get; } = new(2);

        public Container Oil { get; } = new(10, 4);

        public Store<int> Bin { get; } = new(2);

        public Signal Bell { get; } = new();

        public List<double> Ends { get; } = [];

        [Process]
        async SimTask Arrive()
        {
            while (true)
            {
                var previous = latest;
                latest = Start(Job());
                await Hold(Rng.Exponential(0.5));
                if (Rng.NextDouble() < 0.15)
                    previous.Cancel();
                else if (Rng.NextDouble() < 0.15)
                    previous.Interrupt();
            }
        }

        async SimTask Job()
        {
            try
            {
                var priority = (int)(3 * Rng.NextDouble());
                using (kept = await SeizeAll([Crew, Lathe], priority, patience: 1))
                    await Hold(kept.IsGranted ? 0.5 : 0);
                await Any(Crew.Use(1, priority: priority, preempt: true), Bell.Wait(), Hold(2));
                await All(Lathe.Use(0.25, patience: 1), Oil.Put(1), Oil.Get(1), Bin.Put(priority));
                using var lathe = await Lathe.Seize(priority: priority, preempt: true);
                await Any(Bin.Get(), Hold(0.5));
                Bell.Fire();
            }
            catch (InterruptedException) { }
            Ends.Add(Now);
        }
    }
}
