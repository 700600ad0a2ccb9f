using Devs.Experiments.Deciding;
using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>The designs that a page shows, numbered from 1, and the factors in which they differ.</summary>
internal sealed class Designs
{
    readonly Dictionary<string, int> numbers;
    readonly string? bestLabel;

    public Designs(Setup setup, IReadOnlyList<Candidate> all, Answer? answer)
    {
        Setup = setup;
        All = all;
        bestLabel = answer?.Best?.Result.Label;
        numbers = all.Index().ToDictionary(one => one.Item.Result.Label, one => one.Index + 1);

        var levels = all.SelectMany(design => design.Levels).GroupBy(level => level.Name);
        Factors = [.. levels.Select(ofFactor => new FactorColumn([.. ofFactor], all.Count))];
        Varied = all.Count == 1 ? Factors : [.. Factors.Where(factor => factor.IsVaried)];
    }

    public Setup Setup { get; }

    public Question Question => Setup.Question;

    public IReadOnlyList<Candidate> All { get; }

    public IReadOnlyList<FactorColumn> Factors { get; }

    /// <summary>The factors that tell the designs apart or, if there is only one design, all.</summary>
    public IReadOnlyList<FactorColumn> Varied { get; }

    /// <summary>The measures, beginning with those that decide.</summary>
    public IEnumerable<string> Measures => Question.Measures.Union(Setup.Measures);

    public int NumberOf(Candidate design) => numbers[design.Result.Label];

    public bool IsBest(Candidate design) => design.Result.Label == bestLabel;

    /// <summary>A design by its varied factors alone.</summary>
    public string NameOf(Candidate design) =>
        Varied.Count == 0 ? design.Result.Label : FactorColumn.Describe(Varied, design);
}
