using System.Runtime.CompilerServices;

namespace Devs.Library;

// The short way, for a station that serves in order of arrival, and in which an item only waits, is served and leaves.
// An item gets a visit when it gets a server. The tests hold this way to the same states as the general one.
public sealed partial class Station<T>
{
    // Only a plain station has it, and uses it in place of the line.
    [Transient]
    PlainQueue<T>? plain;

    bool HasPlainSettings =>
        Discipline == Discipline.Fifo
        && Priority is null
        && Patience is null
        && PatienceOf is null
        && credits is null
        && pool is null
        && !HasVictims;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void ArrivePlainly(PlainQueue<T> queue, ReadOnlySpan<T> items)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        var now = Now;
        var waitingBefore = queue.WaitingCount;
        var busyBefore = queue.BusyCount;
        if (items is [var item])
            AdmitPlainly(queue, item, now);
        else
            AdmitAllPlainly(queue, items);

        HoldUntilFirstEnds(queue);
        if (queue.WaitingCount != waitingBefore)
            QueueLength.ChangeAt(now, queue.WaitingCount);
        if (queue.BusyCount != busyBefore)
            Busy.ChangeAt(now, queue.BusyCount);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void AdmitAllPlainly(PlainQueue<T> queue, ReadOnlySpan<T> items)
    {
        foreach (var item in items)
            AdmitPlainly(queue, item, Now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void AdmitPlainly(PlainQueue<T> queue, T item, double now)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        Arrivals++;
        var work = DrawWork(item);
        if (queue.BusyCount + queue.WaitingCount >= capacity)
        {
            Reject(item);
            return;
        }

        var waiter = new PlainQueue<T>.Waiter(item, now, work, serials++);
        if (queue.BusyCount >= Servers)
            queue.Enqueue(waiter);
        else
            queue.AddService(StartPlainly(waiter, now));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void SendFirstPlainly(PlainQueue<T> queue)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        ref readonly var first = ref queue.First;
        if (first.End > this.TickForDeadlines())
            return;
        Out.Send(first.Waiter.Item);
        Freed.Send();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void ExpirePlainly(PlainQueue<T> queue)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        // The output handler has sent the first item.
        if (queue.First.End <= this.TickForDeadlines())
            DepartPlainly(queue);
        if (queue.First.End <= this.TickForDeadlines())
            PostOthersPlainly(queue);
        HoldUntilFirstEnds(queue);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void PostOthersPlainly(PlainQueue<T> queue)
    {
        while (queue.First.End <= this.TickForDeadlines())
        {
            PostExit(Out, queue.First.Waiter.Item);
            DepartPlainly(queue);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void DepartPlainly(PlainQueue<T> queue)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        var now = Now;
        TimeInSystem.AddDifference(now, queue.First.Waiter.ArrivedAt);
        unanswered++;
        if (queue.WaitingCount != 0)
        {
            queue.ReplaceFirst(StartPlainly(queue.Dequeue(), now));
            QueueLength.ChangeAt(now, queue.WaitingCount);
        }
        else
        {
            queue.RemoveFirst();
            Busy.ChangeAt(now, queue.BusyCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    PlainQueue<T>.Service StartPlainly(PlainQueue<T>.Waiter waiter, double now)
    {
        var ticks = this.TicksOf(waiter.Work);
        MeasureFirstStart(waiter.ArrivedAt, waiter.Work, ticks, now);
        return new(waiter, now, this.TickAfter(ticks));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void HoldUntilFirstEnds(PlainQueue<T> queue) => this.HoldUntilTick(queue.First.End);
}
