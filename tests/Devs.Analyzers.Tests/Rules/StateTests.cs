namespace Devs.Analyzers.Tests.Rules;

public class StateTests
{
    const string Usings = "using System.Collections.Generic; using System.Diagnostics; using Devs.Persistence;";

    [Theory]
    [InlineData("public Stopwatch «Clock» { get; } = new();")]
    [InlineData("public List<(int, System.IO.Stream)> «Files» = [];")]
    [InlineData("public IEnumerator<int>? «Steps»;")]
    [InlineData(
        "public Job?[] «Jobs» = []; public class Job { Stopwatch timer = new(); public object Timer => timer; }"
    )]
    [InlineData("public Job[] Jobs = []; public class Job { [Transient] public Stopwatch Timer = new(); }")]
    [InlineData("public Lease «Held»; public struct Lease : System.IDisposable { public void Dispose() { } }")]
    [InlineData(
        "public Lease Held; [State] public partial struct Lease : System.IDisposable { public void Dispose() { } }"
    )]
    [InlineData("[Setting] public Stopwatch Clock { get; } = new();")]
    [InlineData(
        "public object Anything = 1; public System.Func<Stopwatch>? Make; public Dictionary<string, List<int>> Map = [];"
    )]
    public Task State_that_no_checkpoint_can_hold_is_pointed_out(string members) =>
        Marked.Check("DEVS022", $"{Usings} [Atomic] partial class M {{ {members} }}");

    [Theory]
    [InlineData(
        "public interface IShape { static abstract int Sides { get; } } public class Part { public IShape? Shape; }"
    )]
    [InlineData("public class Part { public IEnumerable<System.ReadOnlySpan<char>>? Lines; }")]
    [InlineData("public class Part { public int Old { [System.Obsolete(\"\", true)] get => 1; set { } } }")]
    [InlineData(
        "public class Base { public int N { get => 1; set { } } } public class Part : Base { public static new int N; }"
    )]
    [InlineData(
        "public class Box<Of>(Of item) { public Of Get() => item; } public class Part { public Box<int>? Box; }"
    )]
    public Task Codecs_compile_for_unusual_types(string types) =>
        Marked.Check("DEVS022", $"{Usings} {types} [Atomic] partial class M {{ public Part? Part; }}");

    [Theory]
    [InlineData("[«State»] class C;")]
    [InlineData("class Outer { [«State»] partial class C; }")]
    [InlineData("[Atomic, «State»] partial class C;")]
    [InlineData("[«StateVersion(0)»] class C;")]
    [InlineData(
        "[Atomic, «StateVersion(2, nameof(Migrate))»] partial class C { static void Migrate(SavedState saved) { } }"
    )]
    [InlineData("[Atomic, StateVersion(2, nameof(Migrate))] partial class C { void Migrate(SavedState saved) { } }")]
    [InlineData("[State] partial record struct C<T>(T Item);")]
    public Task A_malformed_state_attribute_is_an_error(string source) => Marked.Check("DEVS114", $"{Usings} {source}");
}
