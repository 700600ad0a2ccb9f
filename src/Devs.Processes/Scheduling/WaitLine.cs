namespace Devs.Processes;

/// <summary>Waits that are served by priority and then by arrival. Each knows its place, and leaves without a search.</summary>
[State]
internal sealed partial class WaitLine<TWait>
    where TWait : Wait
{
    [Transient]
    WaitingLine<TWait> line = new();

    public int Count => line.Count;

    /// <summary>The one that is served next, or null.</summary>
    public TWait? First => line.Count == 0 ? null : line.First;

    [State]
    TWait[] Stored
    {
        get => [.. line.InOrder()];
        set
        {
            line = new();
            foreach (var wait in value)
                Add(wait, (wait as Request)?.Priority ?? 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TWait wait, int priority = 0) => wait.Place = line.Add(wait, priority);

    public void AddFirst(TWait wait, int priority) => wait.Place = line.AddFirst(wait, priority);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(TWait wait) => line.Remove(wait.Place);

    /// <summary>The one that is served after this one, or null.</summary>
    public TWait? After(TWait wait)
    {
        var place = line.NextPlace(wait.Place);
        return place == WaitingLine<TWait>.Nowhere ? null : line[place];
    }

    public IEnumerable<TWait> InOrder() => line.InOrder();
}
