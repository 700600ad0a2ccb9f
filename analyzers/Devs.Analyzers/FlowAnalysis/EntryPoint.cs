namespace Devs.Analyzers.FlowAnalysis;

/// <summary>A method that the simulator calls.</summary>
/// <param name="Frame">Its code.</param>
/// <param name="Kind">Null if it is no handler, but gives a duration, translates, selects or restructures.</param>
internal sealed record EntryPoint(Frame Frame, HandlerKind? Kind)
{
    public ISymbol Method => Frame.Body.Owner;

    /// <summary>The name of the method, or of the property if it is a getter.</summary>
    public string Name => ((Method as IMethodSymbol)?.AssociatedSymbol ?? Method).Name;

    public bool IsProcess => Method is IMethodSymbol method && method.ReturnType.IsSimTask();

    /// <summary>The frames that run before it returns.</summary>
    public IEnumerable<Frame> Frames => Frame.AndCallees().Where(frame => !frame.IsDeferred);
}
