using Devs.Reports.Comparing;

namespace Devs.Reports.Tests;

public sealed class DiffTests
{
    [Fact]
    public void EqualRunsAreTheSame()
    {
        var diff = Compare(Traces.Processor(), Traces.Processor());

        Assert.True(diff.AreSame);
        Assert.Equal(6, diff.Shared);
    }

    [Fact]
    public void TheFirstDifferenceComesWithItsContext()
    {
        var diff = Compare(Traces.Processor(), Traces.Processor(secondJob: 18), context: 1);

        Assert.Equal(2, diff.Shared);
        Assert.Equal([3], diff.Before.Select(shared => shared.Line));
        Assert.Equal([4, 5], diff.First.Select(own => own.Line));
        Assert.Equal(new Difference("value", "17", "18"), diff.Details[0]);
    }

    [Fact]
    public void AParameterExplainsADifferenceButIsNoneItself()
    {
        var diff = Compare(Traces.Line(secondTime: 3), Traces.Line(secondTime: 2));

        Assert.Equal([new Difference("serviceTime of second", "3", "2")], diff.Settings);
        Assert.Equal(6, diff.First[0].Record.Time);
        Assert.Equal([new Difference("sigma after", "3", "2")], diff.Details);
    }

    [Fact]
    public void ARunThatStopsEarlyPartsWhereItStops()
    {
        var diff = Compare(Traces.Ring(2, until: 3), Traces.Ring(2, until: 5));

        Assert.Equal(2 + (3 * 3), diff.Shared);
        Assert.Empty(diff.First);
        Assert.Contains("- a has no more events", Text(diff));
        Assert.Contains("The runs part at time 4, after 11 events in common:", Text(diff));
    }

    [Fact]
    public void ALimitOnTheTraceIsNamedAsASetting()
    {
        var diff = Compare(Traces.Line(), Traces.Line(filter: new() { MaxTransitions = 1 }));

        Assert.Equal([new Difference("traced transitions", "all", "1")], diff.Settings);
        Assert.IsType<LimitRecord>(diff.Second[0].Record);
    }

    [Fact]
    public void OtherStructuresDifferEvenWithTheSameEvents()
    {
        var diff = Compare(Traces.Ring(3, until: 1), Traces.Ring(4, until: 1));

        Assert.False(diff.EventsDiffer);
        Assert.False(diff.AreSame);
        Assert.Contains(new Difference("model Nodes[3]", null, "present"), diff.Structure);
    }

    [Fact]
    public void ANameCannotSendTheTerminalACommand() =>
        Assert.DoesNotContain('\u001b', Text(Compare(Traces.Hostile("\u001bc"), Traces.Line())));

    static TraceDiff Compare(string first, string second, int context = 3)
    {
        using TraceReader a = Traces.Read(first),
            b = Traces.Read(second);
        return new(a, b, context);
    }

    static string Text(TraceDiff diff)
    {
        using var text = new StringWriter();
        new DiffWriter(text).Write(diff, "a", "b");
        return text.ToString();
    }
}
