using Devs.Experiments.Deciding;
using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>The recommended design, its figures, its margin and how sure all that is.</summary>
internal static class AnswerSection
{
    /// <param name="answer">The answer.</param>
    /// <param name="setup">The study.</param>
    /// <param name="basis">What the answer rests on, as sentences.</param>
    /// <param name="doubts">Why the reader should not take it as certain.</param>
    public static Markup Of(Answer answer, Setup setup, string basis, IReadOnlyList<string> doubts)
    {
        var text = new AnswerText(answer);
        if (answer.Best is not null && ResultWarnings.Of(answer.Best.Result, setup).Any())
            doubts = [.. doubts, "Some of the warnings below are about this design's figures."];
        var mood = answer.IsClearlyBest && doubts.Count == 0 ? "sure" : "unsure";
        var section = new Markup($"<section class=\"answer {mood}\">\n");
        if (answer.Best is { } best)
        {
            section.Add($"<h2><small>Recommended</small>{Levels(best)}</h2>\n<dl class=\"figures\">");
            section.AddEach(answer.Question.Measures, measure => $"{Tile(best, measure, answer.Question)}");
            section.Add($"</dl>\n");
        }
        else
        {
            section.Add($"<h2>{text.Headline}</h2>\n");
        }

        section.AddEach(text.Comparisons(), sentence => $"<p>{sentence}</p>\n");
        section.AddEach(doubts, doubt => $"<p class=\"doubt\">{doubt}</p>\n");
        return section.Add($"<p class=\"aside\">{basis}</p></section>");
    }

    // A line breaks between the levels, and not within one.
    static Markup Levels(Candidate best)
    {
        var parts = best.Levels.Select(level => FactorLevel.Describe([level])).ToList();
        return new Markup().AddEach(parts.Index(), one =>
            $" <span>{one.Item}{(one.Index + 1 < parts.Count ? "," : "")}</span>"
        );
    }

    static Markup Tile(Candidate best, string measure, Question question)
    {
        var tile = new Markup($"<div><dt>{measure}</dt><dd class=\"value\">{best.Show(measure)}</dd>");
        if (question.Objective is { } objective && objective.Measure == measure)
            tile.Add($"<dd>to be as {(objective.IsMinimized ? "low" : "high")} as possible</dd>");

        var unit = question.UnitOf(measure);
        foreach (var limit in question.LimitsOn(measure))
        {
            var room = Figures.Gap(best[measure] with { Mean = limit.SlackOf(best[measure].Mean) }, unit);
            tile.Add($"<dd>must be {limit.Describe(unit)}</dd><dd>{room} to spare</dd>");
        }
        return tile.Add($"</div>\n");
    }
}
