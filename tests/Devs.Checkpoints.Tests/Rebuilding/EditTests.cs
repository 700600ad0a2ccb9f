using Devs.Experiments;
using static Devs.Checkpoints.Tests.Rebuilding.Builds;

namespace Devs.Checkpoints.Tests.Rebuilding;

/// <summary>Checkpoints that are restored by a program which has been edited since.</summary>
public class EditTests
{
    /// <summary>A model whose Tick runs at times 1 to 5. The checkpoint is taken after the second.</summary>
    static string Ticking(string before, string after, string common, string attributes = "") =>
        $$"""
            [Atomic]
            #if EDITED
            {{attributes}}
            #endif
            partial class M
            {
            #if EDITED
                {{after}}
            #else
                {{before}}
            #endif
                {{common}}
                [Phase] enum Phase { [HoldIn(1, Then = Running)] Running }
                [Internal] void Step() => Tick();
            }
            """;

    static string Refusal(string source) => Assert.Throws<CheckpointException>(() => AfterEdit(source)).Message;

    [Fact]
    public void An_enum_may_gain_members()
    {
        const string Common = """
            Kind last; Kind? maybe; Kind[] all; object boxed; Rights rights; Dictionary<Kind, int> counts = [];
            void Tick() { if (Now == 1) { maybe = last = Kind.B; all = [last]; boxed = last; rights = Rights.R | Rights.W; counts[last] = 1; } }
            public override string ToString() => $"{last} {maybe} {all[0]} {boxed} {rights} {counts[Kind.B]}";
            """;

        Assert.Equal(
            "B B B B R, W 1",
            AfterEdit(
                Ticking(
                    "enum Kind { A, B } [Flags] enum Rights { R = 1, W = 2 }",
                    "enum Kind { New, A, B } [Flags] enum Rights { X = 1, R = 2, W = 4 }",
                    Common
                )
            )
        );
    }

    [Fact]
    public void A_member_of_an_enum_that_is_gone_is_refused() =>
        Assert.Contains(
            "M.last was B, which Kind no longer has",
            Refusal(Ticking("enum Kind { A, B }", "enum Kind { A, C }", "Kind last; void Tick() => last = (Kind)1;"))
        );

    [Fact]
    public void A_table_with_a_place_for_each_member_of_an_enum_is_refused_when_that_grows() =>
        Assert.Contains(
            "M.counts had 2 items, and has 3",
            Refusal(
                Ticking(
                    "enum Kind { A, B }",
                    "enum Kind { New, A, B }",
                    "readonly int[] counts = new int[Enum.GetValues<Kind>().Length]; void Tick() => counts[(int)Kind.B]++;"
                )
            )
        );

    [Theory, InlineData(false), InlineData(true)]
    public void New_methods_and_lambdas_do_not_change_which_function_comes_back(bool optimizes)
    {
        const string Common = """
            readonly Func<int, int> setting = x => x * 3;
            Func<int, int> strategy;
            int total;
            void Tick()
            {
                var calls = 0;
            #if EDITED
                var other = 7;
                Func<int, int> unused = x => -x - other;
            #endif
                if (Now == 1)
                    strategy = x => x > 100 ? 0 : (x * 10) + ++calls;
                total += setting(strategy(2));
            }
            public override string ToString() => $"{total}";
            """;

        // Three times 21, 22, 23, 24 and 25.
        Assert.Equal(
            "345",
            AfterEdit(
                Ticking("", "void Hello() { } static readonly Func<int, int> First = x => -1;", Common),
                optimizes
            )
        );
    }

    [Fact]
    public void A_function_in_the_state_whose_code_has_changed_is_refused() =>
        Assert.Contains(
            "M.strategy was a lambda in M.Tick that this program does not have",
            Refusal(
                Ticking(
                    "void Tick() => strategy = x => x < 3;",
                    "void Tick() => strategy = x => x > 3;",
                    "public Func<int, bool> strategy;"
                )
            )
        );

    [Theory]
    [InlineData("x => { if (x > 5) { x++; x *= 3; } return x; }", "x => { if (x > 5) { x++; } x *= 3; return x; }")]
    [InlineData("x => new { A = x, B = 2 }.A", "x => new { A = x, B = 2 }.B")]
    public void A_function_that_differs_only_in_a_jump_or_a_member_is_refused(string before, string after) =>
        Assert.Contains(
            "that this program does not have",
            Refusal(
                Ticking(
                    $"void Tick() => strategy = {before};",
                    $"void Tick() => strategy = {after};",
                    "public Func<int, int> strategy;"
                )
            )
        );

    [Fact]
    public void Members_may_be_reordered_or_become_properties_and_their_types_renamed() =>
        Assert.Equal(
            "5 10 4",
            AfterEdit(
                Ticking(
                    "int a; long B; Item item; class Item { public int N; }",
                    "Thing item; long B { get; set; } int a; readonly double newSetting = 2; class Thing { public int N; }",
                    """void Tick() { a++; B += 2; if (Now == 1) item = new(); else item.N++; } public override string ToString() => $"{a} {B} {item.N}";"""
                )
            )
        );

    [Theory]
    [InlineData("int a;", "int a, b; void Other() => b++;", "M had no state b")]
    [InlineData("int a, b;", "int a;", "M had the state b")]
    [InlineData("int a;", "long a;", "M.a was a int, which does not fit a long")]
    public void Other_state_is_refused(string before, string after, string expected) =>
        Assert.Contains(expected, Refusal(Ticking(before, after, "void Tick() => a++;")));

    [Fact]
    public void A_migration_takes_the_state_of_an_earlier_version() =>
        Assert.Equal(
            "1: 300 s, 5 ticks, last 5, 1+2",
            AfterEdit(
                Ticking(
                    "int minutes; int last; string note = \"\"; HashSet<Job> jobs = []; record Job(int Id); void Tick() { minutes++; ticks++; last = ticks; note += 1; jobs.Add(new(ticks)); }",
                    """
                    double seconds, last; int from; string ids; record OldJob(int Id);
                    void Tick() { seconds += 60; last = ++ticks; }
                    void Migrate(SavedState saved)
                    {
                        from = saved.Version;
                        seconds = 60 * saved.Get<int>("minutes");
                        last = saved.Get<int>("last");
                        ids = string.Join("+", saved.Get<HashSet<OldJob>>("jobs").Select(job => job.Id));
                        saved.Discard("note");
                    }
                    public override string ToString() => $"{from}: {seconds} s, {ticks} ticks, last {last}, {ids}";
                    """,
                    "int ticks;",
                    "[StateVersion(2, nameof(Migrate))]"
                )
            )
        );

    [Theory]
    [InlineData("[StateVersion(2)]", "version 2 here has no migration")]
    [InlineData("[StateVersion(2, nameof(Migrate))]", "had the state b, which its migration neither gets nor discards")]
    public void State_that_no_migration_takes_is_refused(string attribute, string expected) =>
        Assert.Contains(
            expected,
            Refusal(Ticking("int b;", "void Migrate(SavedState saved) { }", "int a; void Tick() => a++;", attribute))
        );
}
