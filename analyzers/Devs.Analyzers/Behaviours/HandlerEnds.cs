namespace Devs.Analyzers.Behaviours;

/// <summary>Works out the ways in which a handler can end.</summary>
internal static class HandlerEnds
{
    /// <param name="code">The model.</param>
    /// <param name="handler">The handler.</param>
    /// <param name="phase">The phase that it starts in, if that is known.</param>
    public static List<Entry> Of(ModelCode code, HandlerDeclaration handler, PhaseDeclaration? phase)
    {
        if (handler.Form == HandlerForm.Ignores)
            return [new(Stay.Kept, phase)];
        if (code.FrameOf(handler) is not { } frame)
            return BehaviourNotes.EndsOf(code.Model, handler, phase);

        // What a confluent handler applies sees the phases picked before, so no pick of its is ever undone.
        var keepsAll = handler.Kind == HandlerKind.Confluent;
        var walker = new PathWalker<Entry>(
            code,
            (entry, act) => act.Kind != ActKind.Pick ? [entry] : keepsAll ? [entry with { IsSure = false }, .. Picked(code, entry, act)] : Picked(code, entry, act),
            entry => keepsAll ? null : entry.Phase?.Field?.ConstantValue);
        List<Entry> ends = [.. walker.Walk(frame, new(Stay.Kept, phase))];
        if (!walker.IsComplete || frame.Body.Owner is IMethodSymbol { IsAsync: true })
            return [.. ends.Select(end => end with { IsSure = false }), Entry.Unknown];
        return ends.Count > 1 && walker.MayHaveFalsePaths ? ends.ConvertAll(end => end with { IsSure = end.IsSure && end.Stay != Stay.Kept }) : ends;
    }

    static IEnumerable<Entry> Picked(ModelCode code, Entry before, Act pick)
    {
        var present = before.Phase?.Field?.ConstantValue;
        var phases = code.Values.Of(pick.Subject!, pick.Frame, present);
        var (stay, isStaySure) = StayOf(code, pick, present);

        // A computed phase and a computed duration may go together in ways that cannot be seen.
        var isPlain = pick.Duration is null || (phases.Count == 1 && pick.Subject!.ConstantValue.HasValue);
        foreach (var value in phases)
        {
            yield return code.Model.Phases.Find(phase => value.Number is { } number && number == new Value(phase.Field?.ConstantValue, null).Number) is { } picked
                ? new(stay, picked) { Pick = pick, IsSure = value.IsSure && isStaySure && isPlain }
                : Entry.Unknown;
        }
    }

    static (Stay, bool IsSure) StayOf(ModelCode code, Act pick, object? present)
    {
        if (pick.Duration is null)
            return (pick.IsForEver ? Stay.ForEver : Stay.Declared, true);
        var times = code.Values.Of(pick.Duration, pick.Frame, present).ConvertAll(value => value.Number);
        var mayBeForEver = times.Contains(double.PositiveInfinity) || pick.Duration.Syntax.DescendantTokens().Any(token => token.ValueText == "Remaining");
        return times.Distinct().ToList() switch
        {
            [0] => (Stay.Zero, true),
            [double.PositiveInfinity] => (Stay.ForEver, true),
            _ => (Stay.Timed, !mayBeForEver),
        };
    }
}
