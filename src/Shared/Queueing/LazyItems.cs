using System.Collections;

namespace Devs.Queueing;

/// <summary>
/// A collection whose items are worked out only as far as they are read, since a trace lists just the first.
/// </summary>
internal sealed class LazyItems<T>(int count, IEnumerable<T> items) : IReadOnlyCollection<T>, ICollection
{
    public int Count => count;

    public bool IsSynchronized => false;

    public object SyncRoot => this;

    public void CopyTo(Array array, int index) => items.ToArray().CopyTo(array, index);

    public IEnumerator<T> GetEnumerator() => items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
