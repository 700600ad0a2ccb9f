using Devs.Experiments.Designing;

namespace Devs.Experiments.Page;

/// <summary>Which factors matter, for an experiment on a design of several.</summary>
internal static class EffectSection
{
    const int MeasuresShown = 3;

    public static Markup Of(Designs designs)
    {
        // An optimization's designs were chosen for their results, which would bias their effects.
        var isPlanned = !designs.Setup.Definition.IsOptimization && designs.All is [{ Point: DesignPoint }, ..];
        if (!isPlanned || designs.Varied.Count < 2 || EffectModel.Of(designs.All) is not { } model)
            return new();

        var measures = designs.Measures.Except(designs.Question.Costs).ToList();
        if (measures.Count == 0)
            return new();

        var tables = measures.ConvertAll(one => Table(one, model.EffectsOn(one, designs.Question.UnitOf(one))));
        var section = new Markup($"<section><h2>Which factors matter</h2>\n");
        section.Add($"<p>Each change is an average over the levels of the other factors, with its 95% interval.</p>\n");
        section.AddEach(tables.Take(MeasuresShown), table => $"{table}");
        if (tables.Count > MeasuresShown)
        {
            section.Add($"<details><summary>The other measures</summary>");
            section.AddEach(tables.Skip(MeasuresShown), table => $"{table}").Add($"</details>");
        }
        return section.Add($"</section>");
    }

    static Markup Table(string measure, MainEffects effects) =>
        new Markup($"<div class=\"table\" role=\"region\" tabindex=\"0\" aria-label=\"Effects on {measure}\">")
            .Add($"<table><thead><tr><th class=\"text\">Changing<th>Changes {measure} by<tbody>\n")
            .AddEach(effects.All, effect => $"<tr><td class=\"text long\">{effect.Step}<td>{effects.Show(effect)}\n")
            .Add($"</table></div>\n")
            .AddEach(effects.Notes, note => $"<p class=\"aside\">{note}</p>\n");
}
