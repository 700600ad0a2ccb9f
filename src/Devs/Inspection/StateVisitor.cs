namespace Devs.CompilerServices;

/// <summary>
/// Is shown each piece of a model's own state, the base class's first and then in declaration order: fields, the fields behind
/// properties and events, and captured primary-constructor parameters. Ports and components are structure, and left out.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StateVisitor
{
    internal StateVisitor() { }

    /// <summary>Takes one piece of state. It may be assigned, even if it is readonly.</summary>
    public abstract void Visit<T>(string name, ref T value);

    /// <summary>Takes a piece whose type cannot be a type argument, such as a pointer.</summary>
    public abstract void VisitOpaque(string name);
}
