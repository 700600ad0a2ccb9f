namespace Devs.Inspection;

/// <summary>
/// What a debugger shows for a model or a port. It runs none of the user's code, and changes nothing.
/// </summary>
internal static class DebuggerText
{
    public static string Of(DevsModel model) =>
        model switch
        {
            _ when model.Context == SimulationContext.NotStarted => $"{model.ModelPath}: not started",
            AtomicModel { PhaseName: { } phase } atomic => $"{model.ModelPath}: {phase}, {Remaining(atomic)}",
            AtomicModel atomic and IProcessModel { ProcessCount: var count } => Invariant(
                $"{model.ModelPath}: {count} {(count == 1 ? "process" : "processes")}, {Remaining(atomic)}"
            ),
            CoupledModel { Structure: { } structure } => Invariant(
                $"{model.ModelPath}: {structure.Components.Count()} components"
            ),
            _ => $"{model.ModelPath}: passive",
        };

    public static string Of(DevsPort port) =>
        port.Owner is AtomicModel { PhaseName: { } phase } owner && owner.Context != SimulationContext.NotStarted
            ? $"{port} ({phase}, {Remaining(owner)})"
            : port.ToString();

    static string Remaining(AtomicModel model) =>
        model.Deadline switch
        {
            Ticks.Never => "passive",
            Ticks.Expired => "expired",
            > Ticks.Beyond => "just picked",
            var deadline => Invariant($"{model.Context.Scale.ToTime(deadline - model.Context.Now)} remaining"),
        };
}
