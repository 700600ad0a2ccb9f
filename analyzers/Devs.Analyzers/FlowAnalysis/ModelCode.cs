using System.Collections.Concurrent;

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>
/// The code that an instance of one class runs: its own and its bases', with virtual members resolved. All rules share
/// one for each class.
/// </summary>
internal sealed class ModelCode
{
    readonly ConcurrentDictionary<Body, Frame> frames = new();
    readonly ConcurrentDictionary<Type, object> analyses = new();

    public ModelCode(Project project, INamedTypeSymbol type, ModelDeclaration model)
    {
        Project = project;
        Type = type;
        Model = model;
        Bodies = new(project.Reader.Compilation);
        Values = new(this);
    }

    public Project Project { get; }

    public INamedTypeSymbol Type { get; }

    /// <summary>The declaration of the class, or of its nearest base that has one.</summary>
    public ModelDeclaration Model { get; }

    public Bodies Bodies { get; }

    public ValueAnalysis Values { get; }

    /// <summary>Every body of the class, and of its bases in this project.</summary>
    public List<Body> AllBodies => field ??= [.. Type.AndBases().Where(IsInSource).SelectMany(Bodies.In)];

    /// <summary>Each of <see cref="AllBodies"/>, and all that it calls, once for each chain of calls.</summary>
    public IEnumerable<Frame> AllFrames => AllBodies.SelectMany(body => FrameOf(body).AndCallees());

    /// <summary>The methods that the simulator calls during a run.</summary>
    public List<EntryPoint> EntryPoints => field ??= [.. FindEntryPoints().Distinct()];

    /// <summary>Whether the model passes <c>this</c> to other code, which can then use its ports and methods.</summary>
    public bool ThisEscapes => AllBodies.Exists(body => body.Operations.Exists(IsThisAsValue));

    public bool IsInSource(ISymbol symbol) => Project.Reader.IsInSource(symbol);

    public bool IsEntryPoint(Body body) => EntryPoints.Exists(entryPoint => entryPoint.Frame.Body == body);

    /// <summary>An analysis that several rules need, cached by its type.</summary>
    public TAnalysis GetOrAnalyze<TAnalysis>(Func<ModelCode, TAnalysis> analyze)
        where TAnalysis : class => (TAnalysis)analyses.GetOrAdd(typeof(TAnalysis), _ => analyze(this));

    public Frame FrameOf(Body body) => frames.GetOrAdd(body, _ => CallFollower.Follow(this, body));

    public Frame? FrameOf(IMethodSymbol? method) =>
        method is not null && Bodies.Of(ResolveOverride(method)) is { } body ? FrameOf(body) : null;

    public Frame? FrameOf(HandlerDeclaration handler) => FrameOf(MethodOf(handler));

    /// <summary>Whether code other than the model's own can call the body.</summary>
    public bool CanBeCalledFromOutside(Body body)
    {
        if (
            body.Owner is not IMethodSymbol method
            || method.MethodKind is MethodKind.LocalFunction or MethodKind.Constructor
        )
            return false;

        return method.DeclaredAccessibility != Accessibility.Private
            || !method.ExplicitInterfaceImplementations.IsEmpty
            || Type.HasNestedCode();
    }

    /// <summary>The method that a virtual call on this class reaches.</summary>
    public IMethodSymbol ResolveOverride(IMethodSymbol method)
    {
        if (!method.IsOverridable())
            return method;

        var candidates = Type.MembersNamed(method.Name).OfType<IMethodSymbol>();
        return candidates.FirstOrDefault(candidate => IsOrOverrides(candidate, method)) ?? method;
    }

    /// <summary>
    /// Where to report an operation: at itself if it is in this class, else at the nearest call in this class that
    /// leads to it.
    /// </summary>
    public IOperation? ReportingSite(IOperation operation, Frame frame) =>
        frame.CallChain(operation).Select(step => step.Operation).FirstOrDefault(step => Type.Holds(step.Place()));

    static bool IsThisAsValue(IOperation operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
        && !operation.IsImplicit
        && operation.Syntax.Parent is not MemberAccessExpressionSyntax;

    static bool IsOrOverrides(IMethodSymbol? candidate, IMethodSymbol method)
    {
        for (; candidate is not null; candidate = candidate.OverriddenMethod)
        {
            if (candidate.OriginalDefinition.IsSameAs(method.OriginalDefinition))
                return true;
        }

        return false;
    }

    IMethodSymbol? MethodOf(HandlerDeclaration handler)
    {
        if (handler.Method is not null || handler.MethodName is null || handler.Form == HandlerForm.Received)
            return handler.Method;

        // A handler from another assembly has code here only if it is overridden.
        var overrides = Type.MembersNamed(handler.MethodName)
            .OfType<IMethodSymbol>()
            .Where(method => method.IsOverride)
            .ToList();
        return overrides is [var only] ? only : null;
    }

    IEnumerable<EntryPoint> FindEntryPoints()
    {
        foreach (var handler in Model.Handlers)
        {
            if (FrameOf(handler) is { } frame)
                yield return new(frame, handler.Kind);
        }

        IMethodSymbol?[] otherMethods =
        [
            .. Model.Phases.Select(phase =>
                (phase.Member as IPropertySymbol)?.GetMethod ?? phase.Member as IMethodSymbol
            ),
            .. Model.Couplings.Select(coupling => coupling.Via),
            .. Model.Restructures.Select(restructure => restructure.Method),
            Model.SelectMethod,
        ];
        foreach (var method in otherMethods)
        {
            if (FrameOf(method) is { } frame)
                yield return new(frame, Kind: null);
        }
    }
}
