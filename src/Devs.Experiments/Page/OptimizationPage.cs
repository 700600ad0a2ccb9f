using Devs.Experiments.Deciding;
using Devs.Experiments.Output;
using Devs.Experiments.Page.Charts;
using Devs.Experiments.Searching;

namespace Devs.Experiments.Page;

/// <summary>
/// The page of an optimization: what was asked, the answer, the evidence of each stage and the method.
/// </summary>
internal sealed class OptimizationPage(Answer answer, Course course)
{
    readonly Setup setup = course.Setup;

    public string Write(string? title, IReadOnlyList<string> doubts, IEnumerable<string> warnings)
    {
        var finalists = new Designs(setup, Finalists(), answer);
        return Frame.Of(
            title ?? setup.Title ?? $"The best design of {setup.Definition.Model}",
            $"{setup.Question}",
            AnswerSection.Of(answer, setup, string.Join(' ', course.Describe(answer)), doubts),
            Frame.Notes(warnings.Except(doubts), course.All.Select(design => design.Result)),
            Table(
                finalists,
                [.. course[Stage.Confirmation].OrderBy(finalists.NumberOf)],
                "The check on fresh seeds",
                "The runs that choose a design tend to flatter it. These runs played no part in the choice."
            ),
            ChartSection.Of(finalists, course[Stage.Search]),
            MethodSection.Of(setup, course.Factors.Select(factor => (factor.Name, factor.Describe())), Stages()),
            Table(
                finalists,
                finalists.All,
                "The finalists",
                "These runs chose the winner. A design got no more runs once it was clearly worse, or missed a limit."
            )
        );
    }

    static Markup Table(Designs finalists, IReadOnlyList<Candidate> rows, string heading, string explanation)
    {
        if (rows.Count == 0)
            return new();
        var tables = new DesignTables(finalists, rows).Write(heading);
        return new($"<section><h2>{heading}</h2>\n<p class=\"aside\">{explanation}</p>\n{tables}</section>");
    }

    // The order in which a search found its finalists means nothing to the reader.
    IReadOnlyList<Candidate> Finalists()
    {
        var finalists = course[Stage.Selection];
        if (!course.HasSearched)
            return finalists;
        var ranked = Candidate.Ranked(finalists, setup.Question);
        return [.. ranked.OrderByDescending(design => design.Point.Equals(answer.Best?.Point))];
    }

    IEnumerable<(string Term, string Text)> Stages()
    {
        yield return ("Runs", Invariant($"{course.Runs:N0} of a budget of {course.Budget:N0}"));
        yield return (
            "Search",
            course.HasSearched ? $"A genetic search tried {Effort(Stage.Search)}" : "None, since every design could run"
        );
        yield return ("Selection", $"Sequential ranking and selection compared {Effort(Stage.Selection)}");
        yield return ("Confirmation", $"Fresh seeds checked {Effort(Stage.Confirmation)}");
    }

    string Effort(Stage stage) =>
        $"{Prose.Counted(course[stage].Count, "design")} in {Prose.Counted(course.RunsOf(stage), "run")}";
}
