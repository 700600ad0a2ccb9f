using Devs.Experiments;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests.ProcessModels;

public class ProcessTests
{
    [Theory, InlineData(1), InlineData(2)]
    public void A_run_that_is_restored_at_many_instants_equals_the_unbroken_one(int seed)
    {
        const double End = 60;
        var unbroken = new Estate();
        new Simulator(unbroken, new() { Seed = seed }).RunUntil(End);

        var instants = new Random(seed);
        var estate = new Estate();
        var sim = new Simulator(estate, new() { Seed = seed });
        for (var time = 0.0; time < End; time += 3 * instants.NextDouble())
        {
            sim.RunUntil(time);
            estate = new();
            sim = estate.RestoreCheckpoint(FileOf(sim));
        }
        sim.RunUntil(End);

        Assert.Equal(unbroken.Report, estate.Report);
        Assert.All(
            ["shelved", "left", "lift granted", "swept until fitter", "collected", "met", "woke", "letter"],
            what => Assert.Contains(estate.Report, line => line.Contains(what, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_snapshot_takes_a_run_back()
    {
        var works = new Works();
        var sim = new Simulator(works);
        for (var order = 0; order < 20; order++)
            sim.Inject(works.Orders, order, at: order);
        sim.Inject(works.Mail, 1, at: 9);
        sim.RunUntil(9.5);
        var snapshots = new Snapshots();
        var snapshot = snapshots.Take(sim);
        sim.RunUntil(30);
        var expected = works.Report.ToList();

        snapshots.Restore(snapshot, sim);
        Assert.Equal(snapshot.Hash, snapshots.Take(sim).Hash);
        sim.RunUntil(30);

        Assert.Equal(expected, works.Report);
    }

    [Theory]
    [InlineData("Loops", "1 2 3 1 2 3 1 2 3 a1 b2 c3 a b c 1 2 3 1 2 3 3 2 1 1 2 3")]
    [InlineData("Interfaces", "1 2 3 1 2 3 4 5 1 4 9 7 8 20 30 1 2 3")]
    [InlineData("Generic", "0 text (1, b)")]
    public void A_method_goes_on_from_each_of_its_steps(string chapter, string steps)
    {
        var said = TellWithBreaks(chapter);

        Assert.Equal(steps, string.Join(' ', said.Select((line, index) => line.Replace($"@{index + 1}", ""))));
    }

    [Theory]
    [InlineData("ChangedList", "1@1, changed@1")]
    [InlineData("Closures", "5@3.5, 5@4.5")]
    [InlineData("Twins", "first@3, second@5")]
    [InlineData("Handling", "was interrupted (why)@2, why@2, tidied@4, over@4")]
    public void A_method_keeps_its_variables(string chapter, string expected) =>
        Assert.Equal(expected, string.Join(", ", TellWithBreaks(chapter)));

    [Theory]
    [InlineData("Disposable", "Disposable (its variable notes) cannot be saved: it holds a MemoryStream")]
    [InlineData("Sorted", "Sorted (a foreach in it) cannot be saved")]
    [InlineData("Foreign", "cannot be saved: it holds a FormatException, and only exceptions of your own classes")]
    public void A_refusal_names_the_method_and_the_variable(string chapter, string expected)
    {
        var sim = new Simulator(new Story<int>(chapter));
        sim.RunUntil(0.5);

        var refusal = Assert.Throws<CheckpointException>(() => FileOf(sim)).Message;

        Assert.Contains($".{chapter} (", refusal);
        Assert.Contains(expected, refusal);
    }

    [Fact]
    public void A_long_chain_of_processes_needs_no_deep_stack()
    {
        var sim = new Simulator(new Story<int>("5000"));
        sim.RunUntil(0.5);

        var story = new Story<int>("5000");
        story.RestoreCheckpoint(FileOf(sim)).Run();

        Assert.Equal(["Follow#5002@1"], story.Log);
    }

    static List<string> TellWithBreaks(string chapter)
    {
        var story = new Story<int>(chapter);
        var sim = new Simulator(story);
        for (var time = 0.25; double.IsFinite(sim.NextEventTime); time++)
        {
            sim.RunUntil(time);
            story = new(chapter);
            sim = story.RestoreCheckpoint(FileOf(sim));
        }
        return story.Log;
    }
}
