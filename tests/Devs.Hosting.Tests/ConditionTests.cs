namespace Devs.Hosting.Tests;

/// <summary>In the ward, patients 12, 17 and 23 come at 1, 2 and 8, and get the bed at 1, 11 and 21.</summary>
public sealed class ConditionTests : AppTest
{
    [Theory]
    [InlineData("first if job.Id > 12", "8 10")]
    [InlineData("if job == 17", "")]
    [InlineData("Busy if JOB.id = 23 and serviceTime >= 3", "10")]
    [InlineData("In if Id != 17", "1 8")]
    [InlineData("second.Out if value<=12&&value.Id>0", "6")]
    public void AConditionOnPhaseModelsStopsWhereItHolds(string breakpoint, string times) =>
        Assert.Equal(times, StopsOf(() => new Line(), breakpoint));

    [Theory]
    [InlineData("Ward if Beds.QueueLength.Value > 1", "8")]
    [InlineData("if Beds.Waiting.Count == 1", "2 11")]
    [InlineData("if Beds.Holders[0] == Visit#2", "11")]
    [InlineData("if Beds.Waiting[1] != \"no one\"", "8")]
    [InlineData("if Seen[1] < Inf and Beds.Busy.Value == 0", "31")]
    [InlineData("process Visit#2", "2 11 21")]
    [InlineData("process visit if value > 12", "2 8")]
    public void AConditionOnAProcessModelStopsWhereItHolds(string breakpoint, string times) =>
        Assert.Equal(times, StopsOf(() => new Ward(), breakpoint));

    [Theory]
    [InlineData("break Ward if", "if needs a comparison")]
    [InlineData("break if Seen.Count", "'Seen.Count' is not a comparison")]
    [InlineData("break if Seen.Count > 1 or Seen.Count < 1", "join comparisons with and")]
    [InlineData("break if Seen.Count > 1 and", "is not a comparison")]
    [InlineData("break if Cots > 1", "there is no 'Cots' to compare in Ward; its state has Beds, Seen")]
    [InlineData("break if Beds.Queue > 1", "Beds has no 'Queue'; it has ")]
    [InlineData("break if Beds.QueueLength > 1", "Beds.QueueLength has members, so compare one of them: Value")]
    [InlineData("break if Seen > 1", "compare Seen.Count")]
    [InlineData("break if Seen[first] > 1", "Seen needs an index")]
    [InlineData("break if Seen.Count > 1,5", "Seen.Count is a number, and '1,5' is not")]
    [InlineData("break if Beds.Capacity.Value > 1", "Beds.Capacity is '1', which has no parts")]
    [InlineData("processes Walk", "no process 'Walk' is alive")]
    public void AMistakeIsExplainedAndSetsNothing(string command, string error)
    {
        var output = Session(() => new Ward(), command, "break");

        Assert.Contains(error, output);
        Assert.Contains("There are no breakpoints.", output);
    }

    [Fact]
    public void AMistakeThatOnlyAMessageShowsStopsTheRun() =>
        Assert.Contains(
            "which cannot be tested: the message has no 'Size'; it has Id, value.\nTime 1;",
            Session(() => new Line(), "break In if Size > 1", "run")
        );

    [Fact]
    public void ProcessesAreListedWithTheirLines() =>
        Assert.Contains(
            """
            > processes
            Ward: 2 processes, 8 remaining
              Visit#1 holds 1 of Beds (Ward.cs, line 19) and waits until 11 (Ward.cs, line 21)
              Visit#2 waits for 1 of Beds (Ward.cs, line 19)
            > processes Ward Visit#2
            Ward: 2 processes, 8 remaining
              Visit#2 waits for 1 of Beds (Ward.cs, line 19)
            >
            """,
            Session(() => new Ward(), "run 3", "processes", "processes Ward Visit#2")
        );

    [Theory]
    [InlineData("processes")]
    [InlineData("break process Visit")]
    public void AModelWithNoProcessesSaysSo(string command) =>
        Assert.Contains("error: Line has no process model.", Session(() => new Line(), command));

    string StopsOf(Func<DevsModel> model, string breakpoint)
    {
        var output = Session(model, [$"break {breakpoint}", .. Enumerable.Repeat("run", 7)]);
        Assert.DoesNotContain("error", output);
        Assert.DoesNotContain("cannot be tested", output);

        var lines = output.Split('\n');
        var clocks = lines.Skip(1).Where((_, index) => lines[index].StartsWith("Stopped", StringComparison.Ordinal));
        return string.Join(' ', clocks.Select(line => line.Split(' ', ';')[1]));
    }

    string Session(Func<DevsModel> model, params string[] commands) =>
        Run("--pause --events ~jobs.csv", model, string.Join('\n', commands)).Output;
}
