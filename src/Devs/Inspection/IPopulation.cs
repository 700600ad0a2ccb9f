namespace Devs.Inspection;

/// <summary>
/// A <see cref="Population{TState, TMessage, TRule}"/>, for code that knows none of its types. It shows its members as
/// the cells of a space of one dimension.
/// </summary>
public interface IPopulation : ICellSpace
{
    /// <summary>The members that a member has links to.</summary>
    NeighborList NeighborsOf(int member);
}
