using System.Text.RegularExpressions;

namespace Devs.Analyzers.Tests.Generator;

public partial class CellRuleTests
{
    const string Unknown = "Unknown";
    const string NoEffects = "NoEffects";
    const string Reads = "ReadsNeighbors";
    const string Counts = "CountsNeighbors";

    // What the expressions and statements below may use.
    const string Surroundings = """
        const int Three = 3;
        static readonly int Fixed = Environment.ProcessorCount;
        static readonly int[] Shared = [1, 2];
        static int mutable = 1;
        [ThreadStatic] static int perThread;
        readonly int own = setting;
        readonly Func<int, int> function = x => x;
        int Twice => 2 * own;
        static int Next() => mutable++;
        static int Counted => mutable++;
        static int Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
        static int Indirect(in CellView<int> cell) => cell.Index;
        static void Double(ref int x) => x *= 2;
        static ref int Slot() => ref mutable;
        """;

    const string Types = """
        readonly record struct Point(int X, int Y);
        struct Tally { public int N; public void Add() => N++; }
        struct Stamped { public static int Made; public int N = Made++; public Stamped() { } }
        readonly struct Loud
        {
            public static int Calls;
            public static implicit operator int(Loud x) => Calls++;
            public static Loud operator &(Loud a, Loud b) => a;
            public static bool operator true(Loud a) => true;
            public static bool operator false(Loud a) => Calls++ > 0;
            public int Level { get => 0; init => Calls++; }
            public void Deconstruct(out int a, out int b) => a = b = Calls++;
            public override string ToString() => $"{Calls++}";
        }
        class Box(int held) { public int Value; public int Held => held; public virtual int Get() => 1; }
        static partial class Parts { public static int One() => 1; }
        static class Flags
        {
            extension(bool)
            {
                public static bool operator ++(bool flag) => Loud.Calls++ > 0;
                public static bool operator -(bool flag) => Loud.Calls++ > 0;
                public static bool operator +(bool flag, int n) => Loud.Calls++ > n;
            }
        }
        """;

    [Theory]
    [InlineData(Counts, "cell.Count(1) is 2 or Three && cell.State == 1 ? 1 : 0")]
    [InlineData(Counts, "(cell.State, cell.Count(1)) switch { (1, < 2) => 0, var (_, n) when n > 4 => 2, _ => 1 }")]
    [InlineData(Counts, "own + setting + Twice + Fixed + Factorial(cell.State) + cell.Zone")]
    [InlineData(Counts, "(int)Math.Max(Math.Sqrt(cell.State), int.Abs(cell.OffsetOf(0)[1]))")]
    [InlineData(Counts, "(new Point(1, 2) with { Y = cell.State }) == default ? 1 : new Tally { N = 2 }.N")]
    [InlineData(Counts, "cell.State < 3 ? 1 : throw new InvalidOperationException($\"{cell.State} is no state\")")]
    [InlineData(Reads, "cell[0] + cell.At(-1, 0)")]
    [InlineData(NoEffects, "cell.Position(0)")]
    [InlineData(NoEffects, "(int)cell.Now")]
    [InlineData(NoEffects, "Indirect(cell)")]
    [InlineData(NoEffects, "mutable")]
    [InlineData(NoEffects, "Shared[cell.State]")]
    [InlineData(NoEffects, "box.Value")]
    [InlineData(NoEffects, "box.Held")]
    [InlineData(NoEffects, "Slot()")]
    [InlineData(Unknown, "cell.Rng.Next(2)")]
    [InlineData(Unknown, "Next()")]
    [InlineData(Unknown, "Counted")]
    [InlineData(Unknown, "perThread")]
    [InlineData(Unknown, "function(1)")]
    [InlineData(Unknown, "box.Get()")]
    [InlineData(Unknown, "Environment.TickCount")]
    [InlineData(Unknown, "int.Parse(\"1\")")]
    [InlineData(Unknown, "Parts.One()")]
    [InlineData(Unknown, "new Stamped().N")]
    [InlineData(Unknown, "default(Loud)")]
    [InlineData(Unknown, "default(Loud) && default(Loud) ? 1 : 0")]
    [InlineData(Unknown, "new Loud { Level = 1 }.Level")]
    [InlineData(Unknown, "default(Loud) is (0, 0) ? 1 : 0")]
    [InlineData(Unknown, "(default(Loud), 1) == (0, 1) ? 1 : 0")]
    [InlineData(Unknown, "((ReadOnlySpan<int>)Shared)[0]")]
    [InlineData(Unknown, "cell.State < 3 ? 1 : throw new InvalidOperationException($\"{default(Loud)}\")")]
    [InlineData(Unknown, "cell.State < 3 ? 1 : throw new InvalidOperationException(\"a \" + default(Loud))")]
    public void An_expression_is_as_pure_as_all_that_it_runs(string expected, string expression) =>
        Assert.Equal(expected, VerdictOn(Rule($"next = {expression};")));

    [Theory]
    [InlineData(
        Counts,
        "for (var s = 0; s < 3; s++) { if (s == 1) continue; next += cell.Count(s); } Double(ref next);"
    )]
    [InlineData(
        Counts,
        "switch (cell.State) { case 0: Add(); break; default: return cell.Stay; } void Add() => next++;"
    )]
    [InlineData(Reads, "foreach (var neighbor in cell) next = (2 * next) + neighbor;")]
    [InlineData(NoEffects, "foreach (var item in Shared) next += item;")]
    [InlineData(Unknown, "cell.Post(0, 1);")]
    [InlineData(Unknown, "mutable = 2;")]
    [InlineData(Unknown, "Shared[0]++;")]
    [InlineData(Unknown, "box.Value += 1;")]
    [InlineData(Unknown, "var alias = box; alias.Value = 1;")]
    [InlineData(Unknown, "Double(ref mutable);")]
    [InlineData(Unknown, "Slot() = 1;")]
    [InlineData(Unknown, "ref var alias = ref mutable; alias++;")]
    [InlineData(Unknown, "(next, mutable) = (1, 2);")]
    [InlineData(Unknown, "Add(); static void Add() => mutable++;")]
    [InlineData(Unknown, "var flag = true; flag++;")]
    [InlineData(Unknown, "var flag = true; flag = -flag;")]
    [InlineData(Unknown, "var flag = true; flag += 1;")]
    [InlineData(Unknown, "lock (box) next = 1;")]
    [InlineData(Unknown, "Console.WriteLine();")]
    public void A_statement_is_as_pure_as_all_that_it_runs(string expected, string statements) =>
        Assert.Equal(expected, VerdictOn(Rule(statements)));

    [Theory]
    [InlineData(Counts, "enum S : byte { A, B }")]
    [InlineData(Counts, "readonly record struct S(bool Burnt, (int, double) Rest);")]
    [InlineData(Counts, "struct S : IEquatable<S> { public int N; public bool Equals(S o) => N / 2 == o.N / 2; }")]
    [InlineData(Unknown, "struct S : IEquatable<S> { static int n; bool IEquatable<S>.Equals(S o) => n++ > 0; }")]
    [InlineData(
        Unknown,
        "record struct S(Inner I); struct Inner { static int n; public override bool Equals(object? o) => n++ > 0; }"
    )]
    [InlineData(Unknown, "struct S(object held) { public object Held => held; }")]
    [InlineData(Unknown, "partial struct S;")]
    public void The_equality_of_states_counts_too(string expected, string state)
    {
        const string Source = "struct R : ICellRule<S> { public CellChange<S> Next(in CellView<S> c) => c.Stay; }";
        Assert.Equal(expected, VerdictOn(Source + state));
    }

    [Theory]
    [InlineData(NoEffects, "struct R(int n) : ICellRule<int> { int Value => n; public void Set() => n++;")]
    [InlineData(NoEffects, "record struct R(int Value) : ICellRule<int> {")]
    [InlineData(Counts, "readonly record struct R(int Value) : ICellRule<int> {")]
    [InlineData(Unknown, "struct R(int n) : ICellRule<int> { int Value => n++;")]
    [InlineData(Unknown, "struct R : ICellRule<int> { int n; int Value => ++n;")]
    [InlineData(Unknown, "struct R : ICellRule<int> { int Value => field++;")]
    [InlineData(Unknown, "struct R : ICellRule<int> { int Value { get { this = default; return 1; } }")]
    [InlineData(Unknown, "struct R<T> : ICellRule<int> { const int Value = 1;")]
    [InlineData(Unknown, "partial struct R : ICellRule<int> { const int Value = 1;")]
    [InlineData(
        Unknown,
        "struct R : ICellRule<int>, IEqualityComparer<int> { const int Value = 1; static int n; "
            + "public bool Equals(int a, int b) => n++ > 0; public int GetHashCode(int a) => 0;"
    )]
    public void The_declaration_of_the_rule_counts_too(string expected, string opening) =>
        Assert.Equal(
            expected,
            VerdictOn(opening + " public CellChange<int> Next(in CellView<int> c) => c.Become(Value, 1); }")
        );

    [Fact]
    public void An_edit_of_a_helper_changes_the_verdict_and_an_unrelated_one_reads_nothing()
    {
        var build = new Build(
            "readonly struct R : ICellRule<int> { public CellChange<int> Next(in CellView<int> c) => c.Become(Helper.Get(), 1); }",
            "static class Helper { public static int N; public static int Get() => 1; }",
            "class Unrelated { int Count() => 1; }"
        );
        var input = build.Input();
        var driver = build.Driver().RunGenerators(input);

        input = Edit(input, file: 2, "=> 1", "=> 2");
        driver = driver.RunGenerators(input);
        var step = Assert.Single(driver.GetRunResult().Results[0].TrackedSteps["CellRules"]);
        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(step.Outputs).Reason);
        Assert.Equal(Counts, VerdictIn(driver));

        Assert.Equal(Unknown, VerdictIn(driver.RunGenerators(Edit(input, file: 1, "=> 1", "=> N++"))));
    }

    static CSharpCompilation Edit(CSharpCompilation input, int file, string before, string after)
    {
        var tree = input.SyntaxTrees[file];
        var text = tree.ToString().Replace(before, after, StringComparison.Ordinal);
        return input.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(text, path: tree.FilePath));
    }

    static string Rule(string statements) =>
        $$"""
            readonly struct R(int setting, Box box) : ICellRule<int>
            {
                {{Surroundings}}
                public CellChange<int> Next(in CellView<int> cell)
                {
                    var next = 0;
                    {{statements}}
                    return cell.Become(next, after: 1);
                }
            }
            {{Types}}
            """;

    static string VerdictOn(string source)
    {
        var build = new Build(source);
        var driver = build.Driver().RunGeneratorsAndUpdateCompilation(build.Input(), out var output, out var faults);
        Assert.Empty(faults);
        Assert.Empty(Build.Show(output.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error)));
        return VerdictIn(driver);
    }

    static string VerdictIn(GeneratorDriver driver)
    {
        var match = Registration().Match(string.Concat(driver.GetRunResult().GeneratedTrees));
        return match.Success ? match.Groups[1].Value : Unknown;
    }

    [GeneratedRegex(@"CellPurity\.(\w+)")]
    private static partial Regex Registration();
}
