namespace Devs.Queueing;

internal static class HeapOrder
{
    /// <summary>
    /// The places of a binary heap, in the order of their keys. Reading only the first few costs only that much.
    /// </summary>
    public static IEnumerable<int> Places<TKey>(int count, Func<int, TKey> keyAt)
    {
        // The next place is always a child of one that has been given.
        var frontier = new PriorityQueue<int, TKey>();
        if (count != 0)
            frontier.Enqueue(0, keyAt(0));
        while (frontier.TryDequeue(out var place, out _))
        {
            yield return place;
            for (var child = (2 * place) + 1; child <= (2 * place) + 2 && child < count; child++)
                frontier.Enqueue(child, keyAt(child));
        }
    }
}
