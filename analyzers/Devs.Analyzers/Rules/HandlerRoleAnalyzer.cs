using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds <c>Send</c> outside an output handler, and <c>Post</c> or a phase change inside one.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class HandlerRoleAnalyzer() : ModelAnalyzer(Descriptors.WrongHandler)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code)
    {
        if (code.Model.IsCoupled || code.Model.HasErrors)
            yield break;

        var uses = code
            .EntryPoints.Concat(NonHandlerEntryPoints(code))
            .SelectMany(entryPoint => ReachableEffects(code, entryPoint).Select(effect => new Use(entryPoint, effect)))
            .ToList();
        foreach (var use in uses.Where(use => !use.IsLegal))
        {
            var legalUses = uses.FindAll(other => other.IsLegal && other.Effect.Operation == use.Effect.Operation);
            if (FindReportingSite(code, use, legalUses) is not { } site)
                continue;

            var canFixCall = site == use.Effect.Operation && legalUses.Count == 0;
            yield return new(Descriptors.WrongHandler, site.Place(), Describe(code, use))
            {
                CodeFix = canFixCall ? SwapSendAndPost(use) : null,
            };
        }
    }

    /// <summary>
    /// The call at which an illegal use parts from the legal uses of the same code, or null if in doubt.
    /// </summary>
    static IOperation? FindReportingSite(ModelCode code, Use use, List<Use> legalUses)
    {
        var chain = use.CallChain.ToList();
        HashSet<IOperation> legalCalls =
        [
            .. legalUses.SelectMany(legal => legal.CallChain).Select(step => step.Operation),
        ];
        var sharedSteps = chain.TakeWhile(step => legalCalls.Contains(step.Operation)).ToList();

        // A helper that several kinds of handler share may use a condition to tell them apart. A derived class can
        // share any helper that it can call.
        if (sharedSteps.Exists(IsConditional))
            return null;
        if (!code.Type.IsSealed && chain.Exists(step => IsVisibleHelper(code, step.Frame) && IsConditional(step)))
            return null;

        var firstUnshared = Math.Min(sharedSteps.Count, chain.Count - 1);
        return chain
            .Skip(firstUnshared)
            .Select(step => step.Operation)
            .FirstOrDefault(call => code.Type.Holds(call.Place()));
    }

    static bool IsConditional((IOperation Operation, Frame Frame) step) =>
        step.Operation.IsConditional(step.Frame.Body);

    static bool IsVisibleHelper(ModelCode code, Frame frame) =>
        frame.Caller is not null && code.CanBeCalledFromOutside(frame.Body);

    // Neither a constructor nor a method for callers outside the model runs as a handler.
    static IEnumerable<EntryPoint> NonHandlerEntryPoints(ModelCode code) =>
        code
            .Bodies.In(code.Type)
            .Where(body => IsConstructor(body.Owner) || IsCalledOnlyFromOutside(code, body))
            .Select(body => new EntryPoint(code.FrameOf(body), Kind: null));

    static bool IsConstructor(ISymbol symbol) => symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

    static bool IsCalledOnlyFromOutside(ModelCode code, Body body)
    {
        if (body.Owner is not IMethodSymbol { MethodKind: MethodKind.Ordinary, IsOverride: false, IsStatic: false })
            return false;
        if (!code.Type.IsSealed || !code.CanBeCalledFromOutside(body) || code.ThisEscapes || code.IsEntryPoint(body))
            return false;
        return !code
            .AllBodies.SelectMany(other => code.FrameOf(other).Effects)
            .Any(effect => effect.Callee?.Body == body);
    }

    static IEnumerable<Effect> ReachableEffects(ModelCode code, EntryPoint entryPoint)
    {
        var candidates = entryPoint
            .Frames.SelectMany(frame => frame.Effects)
            .Where(effect => effect.Kind is EffectKind.Send or EffectKind.Post or EffectKind.SetPhase)
            .Where(effect => !effect.IsDeferred)
            .ToList();

        // Walking the paths is costly, and only serves to rule out an illegal effect in a branch that is never taken.
        if (candidates.TrueForAll(effect => new Use(entryPoint, effect).IsLegal))
            return candidates;

        List<Effect> reached = [];
        new PathWalker<bool>(code, Visit, _ => null).Walk(entryPoint.Frame, false);
        return reached.Intersect(candidates);

        IEnumerable<bool> Visit(bool state, Effect effect)
        {
            reached.Add(effect);
            return [state];
        }
    }

    static string Describe(ModelCode code, Use use)
    {
        var (entryPoint, effect) = use;
        var name = IsConstructor(entryPoint.Method) ? "the constructor" : $"'{entryPoint.Name}'";
        if (effect.Kind == EffectKind.Send)
        {
            var rule = "Send is only legal in an output handler";
            if (use.IsInProcess)
                return $"{rule}, and {name} runs as a process; use Post";
            if (code.Model.Has(ModelTraits.RunsProcesses))
                return $"{rule}, and a process model has none; use Post in a process or a handler";

            return entryPoint.Kind is null
                ? $"{rule}, and {name} is not one; send from an [Output] handler"
                : $"{rule}, and {name} is an [{entryPoint.Kind}] handler; "
                    + "use Post to answer at once, or enter a phase whose output handler sends";
        }

        if (entryPoint.Kind is null)
        {
            var action = effect.Kind == EffectKind.Post ? "post" : "change the phase";
            return $"only a handler may {action}, and {name} is not one; "
                + "do it in an [Initialize], [Internal] or [External] handler";
        }

        return effect.Kind == EffectKind.Post
            ? $"the output handler {name} cannot Post; use Send"
            : $"the output handler {name} cannot change the phase; do that in an [Internal] handler, or with Then";
    }

    static CodeFixProperties? SwapSendAndPost(Use use) =>
        use.Effect.Kind switch
        {
            _ when use.EntryPoint.Kind is null && !use.IsInProcess => null,
            EffectKind.Send => CodeFixProperties.Rename("Send", "Post"),
            EffectKind.Post => CodeFixProperties.Rename("Post", "Send"),
            _ => null,
        };

    /// <summary>An effect as one entry point reaches it.</summary>
    sealed record Use(EntryPoint EntryPoint, Effect Effect)
    {
        public IEnumerable<(IOperation Operation, Frame Frame)> CallChain => Effect.Frame.CallChain(Effect.Operation);

        public bool IsInProcess => Effect.Frame.IsInProcess();

        public bool IsLegal =>
            EntryPoint.Kind switch
            {
                _ when IsInProcess => Effect.Kind != EffectKind.Send,
                null => false,
                HandlerKind.Output => Effect.Kind == EffectKind.Send,
                _ => Effect.Kind != EffectKind.Send,
            };
    }
}
