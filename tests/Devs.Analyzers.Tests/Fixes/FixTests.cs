using System.Text.RegularExpressions;

namespace Devs.Analyzers.Tests.Fixes;

/// <summary>In the sources, <c>«before|after»</c> is what a fix changes.</summary>
public class FixTests
{
    const string On = "[External(nameof(In))] void On(int x)";

    [Theory]
    [InlineData("DEVS101", "Make M partial", "[Atomic] sealed «|partial »class M { }")]
    [InlineData(
        "DEVS102",
        "Add [Coupled]",
        "/// <summary>A shop.</summary>\n«|[Coupled]\n»partial class C { [Component] readonly Processor a = new(); }"
    )]
    [InlineData(
        "DEVS106",
        "Add [Phase]",
        "[Atomic] partial class M { «|[Phase] »enum Phase { [HoldIn(1, Then = A)] A } }"
    )]
    [InlineData(
        "DEVS104",
        "Make In a port",
        "[Atomic] partial class M { [InPort] «public int In { get; set; }|public partial InPort<int> In { get; }» }"
    )]
    [InlineData(
        "DEVS104",
        "Make Out a port",
        "[Atomic] partial class M { «readonly OutPort<string?> Out = null!;|[OutPort] public partial OutPort<string?> Out { get; }» }"
    )]
    [InlineData(
        "DEVS004",
        "Add [Component]",
        "[Coupled, Unconnected(nameof(a.In))] partial class C { «|[Component] »readonly Processor a = new(); }"
    )]
    [InlineData(
        "CS0182",
        "Use nameof(A)",
        "[Atomic] partial class M<T> { [Phase] enum Phase { [HoldIn(1, Then = «A|nameof(A)»)] A } [Internal(«Phase.A|nameof(Phase.A)»)] void End() { } }"
    )]
    public Task In_a_declaration(string rule, string title, string source) => Check(rule, title, source);

    [Theory]
    [InlineData(
        "DEVS004",
        "Change Otu to Out",
        "[Couple(nameof(a.«Otu|Out»), nameof(b.In)), Couple(\"«bb|b».Out\", nameof(Out))]"
    )]
    [InlineData(
        "DEVS005",
        "Swap the ends of the coupling",
        "[Couple(«nameof(b.In), \"a.Out\"|\"a.Out\", nameof(b.In)»)]"
    )]
    [InlineData(
        "DEVS007",
        "Remove this coupling",
        "[Couple(\"a.Out\", \"b.In\")«, Couple(\"a.Out\", \"b.In\")|»]\n«[Couple(\"a.Out\", \"b.In\")]\n|»[Select]"
    )]
    [InlineData(
        "DEVS002",
        "Couple a.Out to b.In",
        "[Couple(\"In\", \"a.In\"), Couple(\"b.Out\", \"Out\")]«|\n[Couple(nameof(a.Out), nameof(b.In))]»"
    )]
    [InlineData(
        "DEVS002",
        "Mark a.Out as unconnected",
        "[Couple(\"In\", \"a.In\"), Couple(\"b.Out\", \"Out\")]«|\n[Unconnected(nameof(a.Out))]\n[Unconnected(nameof(b.In))]»"
    )]
    public Task In_a_coupling(string rule, string title, string attributes) =>
        Check(rule, title, Models.Pair(attributes));

    [Fact]
    public Task A_translation_gets_its_stub() =>
        Check(
            "DEVS006",
            "Write the translation Int32ToString",
            Models.Pair(
                "[Couple(nameof(a.Out), nameof(Text)«|, Via = nameof(Int32ToString)»)]",
                "[OutPort] public partial OutPort<string> Text { get; }«|\n\n    static string Int32ToString(int value) => throw new NotImplementedException();»"
            )
        );

    [Theory]
    [InlineData(
        "DEVS011",
        "Go on to A",
        "A, [HoldIn(1«|, Then = A»)] B, [HoldIn«|(Then = A)»] C",
        On + " { HoldIn(Phase.B); if (x > 0) HoldIn(Phase.C, x); }"
    )]
    [InlineData(
        "DEVS011",
        "Write an internal handler for B",
        "A, B",
        On + " => HoldIn(Phase.B, x);«|\n\n    [Internal(Phase.B)]\n    void AfterB() => PassivateIn(Phase.A);»"
    )]
    [InlineData(
        "DEVS021",
        "Ignore In in B",
        "A, [HoldIn(1, Then = C)] «|[Ignores(nameof(In))] »B, «|[Ignores(nameof(In))] »C",
        "[External(nameof(In), Phase.A)] void On() => HoldIn(Phase.B);"
    )]
    [InlineData(
        "DEVS021",
        "Write a handler for In in B",
        "A, B",
        "[External(nameof(In), Phase.A)] void On() => HoldIn(Phase.B);«|\n\n    [External(nameof(In), Phase.B)]\n    void OnInInB(int value) => throw new NotImplementedException();»"
    )]
    [InlineData(
        "DEVS014",
        "Write a handler for In",
        "A",
        "[Initialize] void Go() => Out.Post(1); // First.«|\n\n    [External(nameof(In))]\n    void OnIn(int value) => throw new NotImplementedException();»"
    )]
    [InlineData("DEVS012", "Change Send to Post", "A", On + " { Out.«Send|Post»(x); this.Out.«Send|Post»(-x); }")]
    [InlineData(
        "DEVS017",
        "Use the model's Rng",
        "A",
        On + " => _ = «Random.Shared|Rng».NextDouble() + «new Random().Next(1, x + 1)|(1 + Rng.Next((x + 1) - 1))»;"
    )]
    [InlineData(
        "DEVS108",
        "Give On the right signature",
        "A",
        "[External(nameof(In))] «static int On(string job)|void On(int job)» => throw new InvalidOperationException($\"{job}\");"
    )]
    [InlineData("DEVS107", "Change tiem to time", "[HoldIn(\"«tiem|time»\", Then = A)] A", "readonly double time = 1;")]
    public Task In_an_atomic_model(string rule, string title, string phases, string members) =>
        Check(rule, title, Models.Atomic(phases, members));

    [Theory]
    [InlineData(
        "DEVS014",
        "Write a process for In",
        "[InPort] public partial InPort<int> In { get; }«|\n\n    [Process(nameof(In))]\n    async SimTask OnIn(int value) => throw new NotImplementedException();»"
    )]
    [InlineData(
        "DEVS108",
        "Change Initialize to Process",
        "[«Initialize|Process»] async SimTask Run() => await Hold(1);"
    )]
    [InlineData(
        "DEVS026",
        "Release the claim with 'using'",
        "Resource r = new(3); async SimTask Run() { «|using »var a = await r.Seize(); «|using var claim = »await r.Seize(); «|using var claim2 = »await r.Seize(); }"
    )]
    [InlineData(
        "DEVS027",
        "Await the task",
        "async SimTask Run() { «|await »Hold(1); «_ =|await» Hold(2); await Hold(3); }"
    )]
    [InlineData("DEVS027", "Start the task", "[Initialize] void Open() => «Hold(1)|Start(Hold(1))»;")]
    [InlineData(
        "DEVS030",
        "Return a SimTask",
        "async «void|SimTask» Run() { await Hold(1); await Hold(2); } async «Task|SimTask»<double> Rest() => await TryHold(1);"
    )]
    [InlineData(
        "DEVS035",
        "Let the cancellation pass",
        "async SimTask Run() { while (true) { try { await Hold(1); } catch «|(Exception exception) when (exception is not OperationCanceledException) »{ } try { await Hold(1); } catch (Exception e) «|when (e is not OperationCanceledException) »{ _ = e; } } }"
    )]
    public Task In_a_process_model(string rule, string title, string members) =>
        Check(rule, title, Models.Process(members), Build.Processes);

    [Fact]
    public async Task One_fix_changes_one_place_and_keeps_the_line_ends() =>
        Assert.Equal(
            "[Atomic]\r\npartial class A { [Phase] enum Phase { On } }\r\npartial class B { [Phase] enum Phase { On } }",
            await CodeFixRunner.Fix(
                "partial class A { [Phase] enum Phase { On } }\r\npartial class B { [Phase] enum Phase { On } }",
                "DEVS102",
                "Add [Atomic]"
            )
        );

    static async Task Check(string rule, string title, string source, params MetadataReference[] references)
    {
        var (before, after) = (
            Regex.Replace(source, "«([^|]*)\\|[^»]*»", "$1"),
            Regex.Replace(source, "«[^|]*\\|([^»]*)»", "$1")
        );

        Assert.Equal(after, await CodeFixRunner.Fix(before, rule, title, all: true, references));
        Assert.Equal(
            "",
            Build.Show(
                (await new Build(after, Models.Processor) { References = references }.Diagnostics()).Where(found =>
                    found.Id == rule || found.Severity == DiagnosticSeverity.Error
                )
            )
        );
    }
}
