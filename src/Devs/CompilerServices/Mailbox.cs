using System.Runtime.InteropServices;

namespace Devs.CompilerServices;

/// <summary>Where a route ends: a bag of messages, or a relay that passes each one on at once.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Mailbox<T> : DevsPort<T>, ICoupling
{
    /// <summary>The <see cref="Count"/> of a relay. It sends delivery off its fast path without a test of its own.</summary>
    private protected const int Relaying = -1;

    const int MaxMessages = 1 << 27;

    internal int Count;

    // Most bags hold one message, which then needs no array.
    internal T First = default!;

    /// <summary>A <c>T[]</c> for the later messages, whose first slot is spare. Typed loosely so that a port that is never a bag can reuse it.</summary>
    private protected object? Store;

    private protected Mailbox() { }

    internal ReadOnlySpan<T> Bag
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            var count = Count;
            if (count <= 1)
                return MemoryMarshal.CreateReadOnlySpan(ref First, count);

            ref var start = ref MemoryMarshal.GetArrayDataReference(Unsafe.As<T[]>(Store!));
            start = First;
            return MemoryMarshal.CreateReadOnlySpan(ref start, count);
        }
    }

    /// <summary>The port that a coupling to this mailbox ends at.</summary>
    internal virtual DevsPort Target => this;

    /// <summary>What tells a translating coupling from others between the same ports.</summary>
    internal virtual object? Via => null;

    DevsPort ICoupling.Target => Target;

    bool ICoupling.TryCarry(object? value, out object? result) => TryCarry(value, out result);

    internal virtual bool TryCarry(object? value, out object? result)
    {
        result = value;
        return true;
    }

    internal bool IsSameCoupling(Mailbox<T> other) => this == other || (Count == Relaying && Target == other.Target && Equals(Via, other.Via));

    /// <summary>What a route delivers to in place of this mailbox, given the taps of the moment.</summary>
    internal virtual Mailbox<T> RouteIn(Network network) => this;

    /// <summary>Takes a routed message.</summary>
    [MethodImpl(Hot.Inline)]
    internal void Receive(in T value, Round round)
    {
        var count = Count;
        if (count > 0)
        {
            Append(count, value);
        }
        else if (count == 0)
        {
            First = value;
            Count = 1;
            round.Wake(Owner);
        }
        else
        {
            Relay(value, round);
        }
    }

    /// <summary>Adds to the bag and tells no one.</summary>
    [MethodImpl(Hot.Inline)]
    internal void Put(T value)
    {
        if (Count == 0)
        {
            First = value;
            Count = 1;
        }
        else
        {
            PutAnother(value);
        }
    }

    [MethodImpl(Hot.Inline)]
    internal void Clear()
    {
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            First = default!;
            if (Count > 1)
                Array.Clear(Unsafe.As<T[]>(Store!), 0, Count);
        }

        Count = 0;
    }

    internal virtual void Relay(T value, Round round) => throw new UnreachableException();

    /// <summary>Refuses to grow the bag once a flood has passed the limit on events.</summary>
    private protected virtual void CheckGrowth() => Owner.Round.CheckFlood(this, Count, uncounted: 0);

    [MethodImpl(Hot.Root)]
    void PutAnother(T value) => Append(Count, value);

    [MethodImpl(Hot.Inline)]
    void Append(int count, in T value)
    {
        var later = Unsafe.As<T[]?>(Store);
        if (later is null || count >= later.Length)
            later = Grow();

        // The bounds are checked above, and the array is exactly a T[].
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(later), (uint)count) = value;
        Count = count + 1;
    }

    [MethodImpl(Hot.Rare)]
    T[] Grow()
    {
        CheckGrowth();
        if (Count >= MaxMessages)
            throw new RuleViolation(Invariant($"more than {MaxMessages:N0} messages wait at {Target} in one round"), Target.Owner);

        var later = Unsafe.As<T[]?>(Store);
        Array.Resize(ref later, Math.Max(2 * Count, Unsafe.SizeOf<T>() <= sizeof(long) ? 8 : 4));
        Store = later;
        return later;
    }
}
