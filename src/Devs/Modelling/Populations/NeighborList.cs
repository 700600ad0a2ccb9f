using System.Collections;
using Devs.Populations;

namespace Devs;

/// <summary>
/// The indices of the members that one member has links to, in ascending order. It always shows the present links, and
/// they may change during a <c>foreach</c>.
/// </summary>
public readonly struct NeighborList : IReadOnlyList<int>
{
    readonly LinkTable links;
    readonly int member;

    [MethodImpl(Hot.Inline)]
    internal NeighborList(LinkTable links, int member)
    {
        this.links = links;
        this.member = member;
    }

    /// <summary>The number of links.</summary>
    public int Count
    {
        [MethodImpl(Hot.Inline)]
        get => links.CountOf(member);
    }

    /// <summary>The neighbour at a position from 0 to <see cref="Count"/> − 1.</summary>
    public int this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            var neighbors = links.NeighborsOf(member);
            if ((uint)index >= (uint)neighbors.Length)
                RefusePosition(member, index, neighbors.Length);
            links.LastRead = index;
            return neighbors[index];
        }
    }

    /// <summary>Whether there is a link to a member.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Contains(int neighbor) => links.Find(member, neighbor) >= 0;

    /// <summary>Goes through the neighbours.</summary>
    [MethodImpl(Hot.Inline)]
    public Enumerator GetEnumerator() => new(links, member);

    IEnumerator<int> IEnumerable<int>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    static void RefusePosition(int member, int index, int count) =>
        throw new ArgumentOutOfRangeException(
            paramName: null,
            Invariant($"There is no neighbour at position {index}: the number of links of member {member} is {count}.")
        );

    /// <summary>Goes through the neighbours. Each step leads to the least neighbour above the last one.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public struct Enumerator : IEnumerator<int>
    {
        readonly LinkTable links;
        readonly int member;
        int position;

        [MethodImpl(Hot.Inline)]
        internal Enumerator(LinkTable links, int member)
        {
            this.links = links;
            this.member = member;
            position = -1;
        }

        /// <summary>The present neighbour.</summary>
        public int Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <summary>Moves to the next neighbour, if there is one.</summary>
        [MethodImpl(Hot.Inline)]
        public bool MoveNext()
        {
            var neighbors = links.NeighborsOf(member);
            var hasMoved = position >= 0 && (position >= neighbors.Length || neighbors[position] != Current);
            var next = hasMoved ? LinkTable.CountBelow(neighbors, Current + 1) : position + 1;
            if ((uint)next >= (uint)neighbors.Length)
                return false;

            position = next;
            links.LastRead = next;
            Current = neighbors[next];
            return true;
        }

        void IEnumerator.Reset() => position = -1;

        readonly void IDisposable.Dispose() { }
    }
}
