namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Builds the call tree of one member of a model, through all the code that this project holds.</summary>
internal sealed class CallFollower
{
    const int MaxFrames = 400;
    const int MaxCallDepth = 24;

    readonly ModelCode code;
    readonly HashSet<Body> visitedOutsideModel = [];
    int frameCount;

    CallFollower(ModelCode code) => this.code = code;

    public static Frame Follow(ModelCode code, Body body)
    {
        var frame = new Frame(body, runsOnModel: !body.Owner.IsStatic);
        new CallFollower(code).AddEffects(frame);
        return frame;
    }

    // These have no body because they are trivial, not because their code is out of sight.
    static bool IsHarmlessWithoutBody(IMethodSymbol method) =>
        method.AssociatedSymbol is not null
        || method.MethodKind == MethodKind.Constructor
        || method.IsPartialDefinition
        || method.ContainingType.SpecialType == SpecialType.System_Object
        || method.ContainingType.IsDevsType()
        || method.ContainingType.IsProcessType();

    static bool IsInstanceMethodOfModel(IMethodSymbol method) =>
        !method.IsStatic && method.MethodKind != MethodKind.LocalFunction && method.ContainingType.IsModel();

    void AddEffects(Frame frame)
    {
        foreach (var operation in frame.Body.Operations)
        {
            if (EffectOf(operation, frame) is { } effect)
                frame.Effects.Add(effect);
        }
    }

    Effect? EffectOf(IOperation operation, Frame frame)
    {
        switch (operation)
        {
            case IInvocationOperation call:
                return DevsCalls.OfBoundCall(call, frame)
                    ?? Enter(call, frame, call.TargetMethod, call.Instance, call.IsVirtual);
            case IInvalidOperation or IDynamicInvocationOperation:
                return DevsCalls.OfUnboundCall(operation, frame);
            case IMethodReferenceOperation group:
                return Enter(group, frame, group.Method, group.Instance, group.IsVirtual);
            case IObjectCreationOperation { Constructor: { } constructor }:
                return Enter(operation, frame, constructor, instance: null, isVirtual: false);
            case IPropertyReferenceOperation reference:
                var accessor = reference.IsWritten() ? reference.Property.SetMethod : reference.Property.GetMethod;
                var isVirtual = reference.Instance?.Syntax is not BaseExpressionSyntax;
                return accessor is null ? null : Enter(reference, frame, accessor, reference.Instance, isVirtual);
            default:
                return null;
        }
    }

    Effect? Enter(IOperation call, Frame frame, IMethodSymbol method, IOperation? instance, bool isVirtual)
    {
        var runsOnModel = frame.RunsOnModel && (instance.IsThis() || method.MethodKind == MethodKind.LocalFunction);
        isVirtual &= method.IsOverridable();

        // Another object's override is unknown, and another model's effects are not this one's.
        if (!runsOnModel && (isVirtual || IsInstanceMethodOfModel(method)))
            return null;

        var body = code.Bodies.Of(isVirtual ? code.ResolveOverride(method) : method);
        if (body is null && IsHarmlessWithoutBody(method))
            return null;
        if (body is null || !CanEnter(body, frame))
            return runsOnModel ? new(EffectKind.Opaque, call, frame) : null;

        // Other objects' code cannot set the phase, so it is enough to visit it once.
        if (!runsOnModel && !visitedOutsideModel.Add(body))
            return null;

        frameCount++;
        var callee = new Frame(body, call, frame, runsOnModel);
        AddEffects(callee);
        return new(EffectKind.Call, call, frame) { Callee = callee };
    }

    bool CanEnter(Body body, Frame caller)
    {
        var isRecursive = caller.AndCallers().Any(outer => outer.Body == body);
        return !isRecursive && frameCount < MaxFrames && caller.AndCallers().Count() < MaxCallDepth;
    }
}
