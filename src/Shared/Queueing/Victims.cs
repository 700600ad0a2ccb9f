namespace Devs.Queueing;

/// <summary>
/// Those who hold a server, in the order in which pre-emption takes it from them: the least urgent first, and among
/// equals the latest.
/// </summary>
internal readonly struct Victims<T>()
{
    // The complement reverses the order of the priorities and, unlike negation, cannot overflow.
    readonly WaitingLine<T> line = new();

    public int Count => line.Count;

    public T First => line.First;

    /// <returns>Its place, which is its own until it leaves.</returns>
    public int Add(T holder, int priority) => line.AddFirst(holder, ~priority);

    /// <summary>Adds a holder for an owner that has its own measure of who is the latest.</summary>
    /// <inheritdoc cref="Add" path="/returns"/>
    public int AddSorted(T holder, int priority, IComparer<T> latestFirst) =>
        line.AddSorted(holder, ~priority, latestFirst);

    public void Remove(int place) => line.Remove(place);

    /// <summary>Whether <see cref="First"/> is strictly less urgent than this priority, and so gives way to it.</summary>
    public bool GivesWayTo(int priority) => line.Count != 0 && ~line.FirstPriority > priority;

    /// <summary>Whether those who give way to a priority hold this many units between them.</summary>
    public bool CanFree(int units, int priority, Func<T, int> unitsOf)
    {
        var place = line.FirstPlace;
        while (units > 0 && place != WaitingLine<T>.Nowhere && ~line.PriorityAt(place) > priority)
        {
            units -= unitsOf(line[place]);
            place = line.NextPlace(place);
        }
        return units <= 0;
    }

    public IEnumerable<T> InOrder() => line.InOrder();
}
