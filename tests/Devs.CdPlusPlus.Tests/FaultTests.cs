using System.Text.RegularExpressions;

namespace Devs.CdPlusPlus.Tests;

public partial class FaultTests : FileTest
{
    static readonly int Mutations = int.TryParse(Environment.GetEnvironmentVariable("DEVS_MUTATIONS"), out var count)
        ? count
        : 150;

    public static TheoryData<string> Sound =>
        [
            Models.Blinker,
            Models.Line,
            Models.Graph,
            Models.Belt,
            Models.Calculator("if(odd((0,1)), normal(1, 2), portValue(p) / $v)", "stateVariables : v"),
        ];

    [Theory]
    [InlineData("in@worker", "in@wroker", "(5,23): error DEVS004")]
    [InlineData("done@waiting", "in@worker", "(6,8): warning DEVS003")]
    [InlineData("@CPU", "@CPU worker@CPU", "(2,56): warning DEVS306")]
    [InlineData("value : 1", "valeu : 1", "(9,2): error DEVS304")]
    [InlineData("initial : 10", "colour : 10", "(12,1): warning DEVS306")]
    [InlineData("00:00:00:100", "soon", "(16,15): error DEVS305")]
    [InlineData("constant\nvalue : 2", "cauchy", "(19,16): error DEVS309")]
    public void A_fault_has_its_place(string sound, string faulty, string diagnostic) =>
        Assert.Contains(CdppFile.Read(Write("m.ma", Models.Line.Replace(sound, faulty))).Diagnostics, found =>
            found.ToString().Contains($"m.ma{diagnostic}")
        );

    [Fact]
    public void Absurd_sizes_and_nesting_are_refused()
    {
        string[] models =
        [
            Models.Blinker.Replace("(5,5)", "(2000000000,2000000000)"),
            Models.Calculator($"{new string('(', 100_000)}1{new string(')', 100_000)}"),
            Models.Calculator(string.Join(" + ", Enumerable.Repeat("1", 100_000))),
            "[top]\ncomponents : m0\n"
                + string.Concat(Enumerable.Range(0, 5_000).Select(depth => $"[m{depth}]\ncomponents : m{depth + 1}\n")),
        ];

        Assert.All(models, model =>
            Assert.Contains(CdppFile.Read(Write("m.ma", model)).Diagnostics, found =>
                found is { IsError: true, Id: "DEVS303" }
            )
        );
    }

    [Theory, InlineData("truecount = 3", false), InlineData("#Macro(born)", true)]
    public void A_missing_include_is_an_error_only_if_a_macro_is_missing_too(string condition, bool isError)
    {
        var file = CdppFile.Read(
            Write("m.ma", $"#include(none.inc)\n{Models.Blinker.Replace("truecount = 3", condition)}")
        );

        Assert.Equal(
            (isError, isError),
            (file.HasErrors, Assert.Single(file.Diagnostics, found => found.Id == "DEVS302").IsError)
        );
    }

    [Fact]
    public void Cycles_are_refused()
    {
        Write("a.inc", "#include(b.inc)\n");
        Write("b.inc", "#include(a.inc)\n");

        Assert.True(CdppFile.Read(Write("m.ma", $"#include(a.inc)\n{Models.Blinker}")).HasErrors);
        Assert.True(CdppFile.Read(Write("m.ma", "[top]\ncomponents : a\n[a]\ncomponents : top\n")).HasErrors);
    }

    [Theory, MemberData(nameof(Sound))]
    public void A_mutated_file_runs_or_gets_a_diagnostic(string sound)
    {
        var (random, words, built) = (
            new Random(sound.Length),
            Pieces().Split(sound).Where(piece => piece != "").ToArray(),
            0
        );
        for (var mutation = 0; mutation < Mutations; mutation++)
        {
            string[] mutated = [.. words];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                mutated[random.Next(words.Length)] = random.Next(4) switch
                {
                    0 => "",
                    1 => $"{random.Next(-2, 12)}",
                    _ => words[random.Next(words.Length)],
                };
            var file = CdppFile.Read(Write("m.ma", string.Concat(mutated)));

            var fault = Record.Exception(() =>
            {
                Importing.Importer.Import(file);
                new Simulator(file.Build(), CdppOrder.Options with { MaxEventsPerInstant = 1000 }).RunUntil(300);
                built++;
            });

            Assert.True(
                fault
                    is null
                        or CdppException
                        or SimulationException { InnerException: null or ArgumentOutOfRangeException },
                $"{fault}\n{string.Concat(mutated)}"
            );
        }
        Assert.InRange(built, 1, Mutations - 1);
    }

    [GeneratedRegex(@"(\W)")]
    private static partial Regex Pieces();
}
