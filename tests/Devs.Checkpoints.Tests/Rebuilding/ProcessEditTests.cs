using Devs.Experiments;
using static Devs.Checkpoints.Tests.Rebuilding.Builds;

namespace Devs.Checkpoints.Tests.Rebuilding;

/// <summary>Processes in mid-wait that are restored by a program which has been edited since.</summary>
public class ProcessEditTests
{
    /// <summary>At 2.5, Count holds and Watch waits for a condition.</summary>
    static string Counting(string before, string after, string editedStep = "1") =>
        $$"""
            using Devs.Processes;
            [Atomic]
            partial class M : ProcessModel
            {
            #if EDITED
                {{after}}
                const int Step = {{editedStep}};
            #else
                {{before}}
                const int Step = 1;
            #endif
                int count; string seen; SimProcess ended;
                [Process] async SimTask Count() { while (true) { await Hold(1); count += Step; } }
                [Process] async SimTask Watch()
                {
                    var goal = 1;
                    await WaitUntil(() => count >= goal);
                    goal += 3;
                    await WaitUntil(() => count >= goal);
                    seen = $"{goal}@{Now}";
                }
                public override string ToString() => $"{count} {seen} {ended.IsAlive}";
            }
            """;

    [Fact]
    public void Other_methods_may_come_and_go_and_lines_may_move()
    {
        // Brief has ended by then, and the model still has its handle.
        const string Before = """
            [Initialize] void Begin() => ended = Start(Brief());
            async SimTask Brief() => await Hold(1);
            """;
        const string After = """
            Func<int> Other(int x) => () => x;
            async SimTask First(int x) => await WaitUntil(() => count > x);
            async SimTask Second() { await Hold(2); ended = Start(First(1)); }
            #line 900 "Moved.cs"
            """;

        Assert.Equal("5 4@4 False", AfterEdit(Counting(Before, After)));
    }

    [Fact]
    public void A_changed_method_is_refused_by_its_name() =>
        Assert.Contains(
            "M was in the middle of M.Count, which has changed since",
            Assert.Throws<CheckpointException>(() => AfterEdit(Counting("", "", editedStep: "2"))).Message
        );

    [Fact]
    public void Another_configuration_is_refused_with_advice() =>
        Assert.Matches(
            @"M\.(Count|Watch), which was saved from a Debug build, and this is a Release build.*with a Debug build",
            Assert.Throws<CheckpointException>(() => AfterEdit(Counting("", ""), optimizesSecond: true)).Message
        );
}
