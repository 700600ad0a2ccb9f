using Devs.Experiments.Deciding;
using Devs.Experiments.Output;
using Devs.Experiments.Page.Charts;

namespace Devs.Experiments.Page;

/// <summary>The page of an experiment: what was asked, the answer, the evidence and the method.</summary>
internal static class ExperimentPage
{
    const int MaxNamed = 4;

    public static string Of(string? title, Designs designs, Answer? answer, IEnumerable<string> warnings)
    {
        var setup = designs.Setup;
        List<string> doubts = answer is null ? [] : [.. new AnswerText(answer).Doubts()];
        var factors = designs.Factors.Select(factor => (factor.Name, factor.DescribeLevels()));
        return Frame.Of(
            title ?? setup.Title ?? $"An experiment on {setup.Definition.Model}",
            answer is null ? QuestionOf(designs) : $"{setup.Question}",
            answer is null ? new() : AnswerSection.Of(answer, setup, BasisOf(answer, designs), doubts),
            Frame.Notes(warnings.Except(doubts), designs.All.Select(design => design.Result)),
            EffectSection.Of(designs),
            ChartSection.Of(designs, tried: []),
            MethodSection.Of(setup, factors, [("Runs", RunsOf(designs))]),
            new($"<section><h2>The figures</h2>\n{new DesignTables(designs, designs.All).Write("Figures")}</section>")
        );
    }

    static string QuestionOf(Designs designs)
    {
        var measures = designs.Setup.Measures;
        var subject = Named(measures, "measure");
        if (designs.All.Count < 2 || designs.Varied.Count == 0)
            return $"What {(measures.Length == 1 ? "is" : "are")} {subject}?";
        var factors = Named([.. designs.Varied.Select(factor => factor.Name)], "factor");
        return $"How {(measures.Length == 1 ? "does" : "do")} {subject} depend on {factors}?";
    }

    static string Named(string[] names, string noun) =>
        names.Length <= MaxNamed
            ? Prose.List(names)
            : Prose.List([.. names[..(MaxNamed - 1)], Prose.Counted(names.Length - MaxNamed + 1, $"other {noun}")]);

    static string BasisOf(Answer answer, Designs designs)
    {
        var compared = Prose.Counted(designs.All.Count, "design");
        if (answer.Best is not { } best)
            return $"The experiment had {compared}.";
        var runs = $"Its figures are from {Prose.Counted(best.Result.SuccessCount, "run")}.";
        return answer.IsClearlyBest ? $"It is clearly the best of the {compared} in this experiment. {runs}" : runs;
    }

    static string RunsOf(Designs designs)
    {
        var counts = designs.All.Select(design => design.Result.Replications.Count).DefaultIfEmpty().ToList();
        var each = counts.Min() == counts.Max() ? "" : Invariant($"{counts.Min():N0} to ");
        var runs = Invariant($"{each}{counts.Max():N0} for each design, and {counts.Sum():N0} in all");
        if (designs.Setup.Definition.IsOptimization)
            return $"{runs}. They come from an optimization, whose own page has its answer.";
        if (designs.Setup.Precision is not { } precision)
            return runs;
        return $"{runs}. Runs were added to bring {precision.Describe(designs.Question.UnitOf(precision.Measure))}.";
    }
}
