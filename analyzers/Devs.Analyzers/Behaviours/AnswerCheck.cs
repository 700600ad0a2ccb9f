namespace Devs.Analyzers.Behaviours;

/// <summary>Decides whether an atomic model answers every message of one input on one output, in zero time.</summary>
internal sealed class AnswerCheck(ModelCode code, PhaseGraph graph, string input, string output)
{
    readonly ModelDeclaration model = code.Model;

    public bool AlwaysAnswers()
    {
        if (model.Phases.Count == 0)
            return AlwaysEmits(EffectKind.Post, model.HandlerFor(HandlerKind.External, input, null), phase: null);

        var phases = model.Phases.FindAll(graph.IsReached);
        var answering = phases.FindAll(AnswersIn);
        return answering.Count != 0 && phases.Except(answering).All(phase => LeadsAtOnceTo(answering, phase));
    }

    // A message that meets a phase of no duration is handled in the next one.
    bool LeadsAtOnceTo(List<PhaseDeclaration> answering, PhaseDeclaration phase) =>
        graph.ReachableOutcomes.Where(outcome => outcome.Phase == phase).All(graph.TakesNoTime)
        && graph.AfterExpiry(phase).All(next => next.SetsPhase && answering.Contains(next.Phase!));

    bool AnswersIn(PhaseDeclaration phase)
    {
        if (model.HandlerFor(HandlerKind.External, input, phase.Name) is not { } handler)
            return false;
        if (AlwaysEmits(EffectKind.Post, handler, phase))
            return true;

        var outcomes = graph.OutcomesOf(handler, phase);
        return outcomes.Count != 0 && outcomes.TrueForAll(outcome => SendsAtOnce(outcome, model.Phases.Count));
    }

    /// <summary>Whether the outcome starts a chain of zero-time phases, one of which sends on the output.</summary>
    bool SendsAtOnce(HandlerOutcome outcome, int hopsLeft)
    {
        if (!graph.TakesNoTime(outcome))
            return false;

        var phase = outcome.Phase!;
        if (AlwaysEmits(EffectKind.Send, model.HandlerFor(HandlerKind.Output, null, phase.Name), phase))
            return true;
        return hopsLeft > 0 && graph.AfterExpiry(phase).ToList() is [var next] && SendsAtOnce(next, hopsLeft - 1);
    }

    /// <summary>Whether every path through the handler sends, or posts, on the output.</summary>
    bool AlwaysEmits(EffectKind kind, HandlerDeclaration? handler, PhaseDeclaration? phase)
    {
        if (handler is null || code.FrameOf(handler) is not { } frame || !frame.AllEffects().Any(IsAnswer))
            return false;

        // Only an output handler is sure to stay in its phase.
        var currentPhase = kind == EffectKind.Send ? phase?.EnumValue : null;
        var walker = new PathWalker<bool>(
            code,
            (hasAnswered, effect) => [hasAnswered || IsAnswer(effect)],
            _ => currentPhase
        );
        return walker.Walk(frame, false).SetEquals([true]) && walker.IsComplete;

        bool IsAnswer(Effect effect) =>
            effect.Kind == kind
            && effect.Frame.RunsOnModel
            && effect.Subject?.Receiver().IsThis() == true
            && effect.Subject.ReferencedSymbol()?.Name == output
            && !effect.MayFollowWait();
    }
}
