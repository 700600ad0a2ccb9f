namespace Devs.Analyzers.Describing;

/// <summary>A handler or an <c>[Ignores]</c>, and the phases in which no other declaration takes its place.</summary>
/// <param name="Handler">The declaration.</param>
/// <param name="Phases">Empty for an initialize handler, and in a model with no phases.</param>
internal sealed record ServedPhases(HandlerDeclaration Handler, List<string> Phases)
{
    /// <summary>The declarations in order, without those that others replace in every phase.</summary>
    public static IEnumerable<ServedPhases> Of(ModelDeclaration model)
    {
        foreach (var handler in model.Handlers)
        {
            var alwaysRuns = handler.Kind == HandlerKind.Initialize || handler.IsForProcesses;
            if (alwaysRuns || (model.Phases.Count == 0 && Serves(handler, phase: null)))
            {
                yield return new(handler, []);
                continue;
            }

            var phases = model.Phases.Select(phase => phase.Name).Where(phase => Serves(handler, phase)).ToList();
            if (phases.Count != 0)
                yield return new(handler, phases);
        }

        bool Serves(HandlerDeclaration handler, string? phase) =>
            (handler.Phases.IsEmpty || handler.Phases.Contains(phase!))
            && ReferenceEquals(model.HandlerFor(handler.Kind, handler.Port, phase), handler);
    }
}
