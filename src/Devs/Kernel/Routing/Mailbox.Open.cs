namespace Devs.CompilerServices;

// The Open and Holding states of the table in Mailbox.cs. A fused loop opens a sender's outboxes while its output
// handler runs. An open box has room for a message and no model to activate. The JIT sees the box being opened, so it
// drops every other path of Send from an inlined handler.
public abstract partial class Mailbox<T>
{
    // The counts of an open box without a message, and with one. A second message closes the box.
    const int Open = -3;
    const int Holding = Open + 1;

    /// <summary>
    /// 0 for a box that is <see cref="Open"/>, and 1 for one that is <see cref="Holding"/>. For an ordinary bag it is 3
    /// or more, so one comparison tells whether a fused loop can deliver the contents by itself.
    /// </summary>
    internal int HeldCount
    {
        [MethodImpl(Hot.Inline)]
        get => Count - Open;
    }

    /// <summary>The message of a box that is <see cref="Holding"/>.</summary>
    internal T Held
    {
        [MethodImpl(Hot.Inline)]
        get => only;
    }

    [MethodImpl(Hot.Inline)]
    internal void OpenEmpty() => Count = Open;

    /// <summary>Opens a box that may have posted messages, unless it has several.</summary>
    [MethodImpl(Hot.Inline)]
    internal void OpenAfterPosts()
    {
        while (Hot.ProfileAtOnce) { } // Never loops: it makes the JIT profile this method.
        if (Count == 1 && Store is not null)
        {
            ref var first = ref First;
            only = first;
            first = default!;
        }

        // An empty bag becomes Open, and a bag of one message becomes Holding.
        if (Count <= 1)
            Count += Open;
    }

    [MethodImpl(Hot.Inline)]
    internal bool TryHold(in T value)
    {
        while (Hot.ProfileAtOnce) { } // Never loops: it makes the JIT profile this method.
        if (Count != Open)
            return false;
        only = value;
        Count = Holding;
        return true;
    }

    /// <summary>Empties and closes an open box, and says whether it held a message.</summary>
    [MethodImpl(Hot.Inline)]
    internal bool TryTakeHeld(out T value)
    {
        var count = Count;
        value = only;
        Count = 0;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            only = default!;
        return count == Holding;
    }

    /// <summary>Makes an open box an ordinary bag again.</summary>
    [MethodImpl(Hot.Inline)]
    internal void Close()
    {
        var isOpenOrHolding = Count < Relaying;
        if (isOpenOrHolding && TryTakeHeld(out var value))
        {
            First = value;
            Count = 1;
        }
    }
}
