namespace Devs.Experiments.Matching;

/// <summary>Hashes of all that can be seen to decide an experiment's runs, apart from its settings.</summary>
/// <param name="Shared">Those for every point, each under a name for messages, such as "the static field A.B".</param>
/// <param name="Points">Those of the points, in their order.</param>
/// <param name="Unseen">What the experiment also uses, but no hash shows.</param>
internal sealed record Ingredients(IReadOnlyDictionary<string, string> Shared, string[] Points, string[] Unseen)
{
    public const string Code = "the code";

    /// <summary>The same, with the hashes of the points as one shared ingredient.</summary>
    public Ingredients WithPointsAs(string name) =>
        new(
            new OrderedDictionary<string, string>(Shared) { [name] = Hashes.Of(Points) },
            [.. Points.Select(_ => "")],
            Unseen
        );

    /// <summary>The names of the shared ingredients that differ in another, or that only one of the two has.</summary>
    public IEnumerable<string> DifferencesFrom(Ingredients other) =>
        Shared
            .Keys.Union(other.Shared.Keys)
            .Where(name => Shared.GetValueOrDefault(name) != other.Shared.GetValueOrDefault(name));
}
