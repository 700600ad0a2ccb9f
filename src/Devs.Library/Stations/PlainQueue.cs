using System.Runtime.CompilerServices;

namespace Devs.Library;

/// <summary>
/// The items of a plain station. Only the first can leave the line, and only the first to finish can leave its server,
/// so nothing has to keep track of where an item is.
/// </summary>
internal sealed class PlainQueue<T>
{
    // A ring, whose length is a power of two.
    Waiter[] waiters = new Waiter[2];
    int head;

    Service first = Service.None;

    // A binary heap of the other services.
    Service[] later = [];

    public int WaitingCount { get; private set; }

    public int BusyCount { get; private set; }

    /// <summary>The service that ends first. Of those that end together, it is the one that began first.</summary>
    /// <remarks>While no server is busy, it is one that never ends.</remarks>
    public ref readonly Service First => ref first;

    int LaterCount => Math.Max(0, BusyCount - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(Waiter waiter)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (WaitingCount == waiters.Length)
            GrowLine();

        var count = WaitingCount;
        WaiterAt(count) = waiter;
        WaitingCount = count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Waiter Dequeue()
    {
        ref var place = ref WaiterAt(0);
        var waiter = place;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            place = default;
        head++;
        WaitingCount--;
        return waiter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddService(Service service)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (BusyCount == 0)
            first = service;
        else
            AddToOthers(service);
        BusyCount++;
    }

    /// <summary>Hands the server of <see cref="First"/> to another item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReplaceFirst(Service service)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        first = service;
        if (BusyCount > 1)
            BringEarliestForward();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveFirst()
    {
        BusyCount--;
        if (BusyCount == 0)
            first = Service.None;
        else
            PromoteNext();
    }

    /// <summary>Those that wait, the next to be served first.</summary>
    public IEnumerable<Waiter> Waiters()
    {
        for (var rank = 0; rank < WaitingCount; rank++)
            yield return WaiterAt(rank);
    }

    /// <summary>Those in service, the first to finish first.</summary>
    public IEnumerable<Service> Services()
    {
        if (BusyCount != 0)
            yield return first;
        if (LaterCount == 0)
            yield break;

        foreach (var place in HeapOrder.Places(LaterCount, place => (later[place].End, later[place].Waiter.Serial)))
            yield return later[place];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    ref Waiter WaiterAt(int rank) => ref waiters[(head + rank) & (waiters.Length - 1)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    void GrowLine()
    {
        var larger = new Waiter[2 * WaitingCount];
        for (var rank = 0; rank < WaitingCount; rank++)
            larger[rank] = WaiterAt(rank);
        waiters = larger;
        head = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void AddToOthers(Service service)
    {
        if (LaterCount == later.Length)
            Array.Resize(ref later, 2 * BusyCount);
        if (service.IsBefore(first))
            (first, service) = (service, first);
        Sifting.Up(new Nodes(later), service, LaterCount);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void BringEarliestForward()
    {
        if (first.IsBefore(later[0]))
            return;

        var service = first;
        first = later[0];
        Sifting.Down(new Nodes(later), service, 0, LaterCount);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void PromoteNext()
    {
        first = later[0];
        Sifting.Down(new Nodes(later), later[LaterCount], 0, LaterCount);
        later[LaterCount] = default;
    }

    /// <summary>An item that has been admitted, with the service that it needs and its rank in the order of arrival.</summary>
    public readonly record struct Waiter(T Item, double ArrivedAt, double Work, long Serial);

    /// <summary>An item that has a server until the tick <paramref name="End"/>.</summary>
    public readonly record struct Service(Waiter Waiter, double StartedAt, ulong End)
    {
        public static Service None => new(default, 0, Ticks.Never);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBefore(in Service other) =>
            End != other.End ? End < other.End : Waiter.Serial < other.Waiter.Serial;
    }

    readonly struct Nodes(Service[] services) : IHeapNodes<Service>
    {
        public Service At(int place) => services[place];

        public bool IsBefore(Service node, Service other) => node.IsBefore(other);

        public void Put(Service node, int place) => services[place] = node;
    }
}
