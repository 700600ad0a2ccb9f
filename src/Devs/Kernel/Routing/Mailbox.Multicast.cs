using System.Numerics;

namespace Devs.CompilerServices;

// Multicast: the delivery of one message to many receivers.
public abstract partial class Mailbox<T>
{
    /// <summary>A sender with this many receivers is likely to share each with other senders.</summary>
    const int MulticastThreshold = 4;

    const int BitsInMask = 64;
    const int MaxCachedReceivers = 2048;

    /// <summary>Delivers a message to each of the receivers, in order.</summary>
    [MethodImpl(Hot.Inline)]
    private protected static void Deliver(Mailbox<T>[] receivers, in T value, SimulationContext context)
    {
        if (receivers.Length >= MulticastThreshold)
        {
            Multicast(receivers, value, context);
            return;
        }

        foreach (var receiver in receivers)
            receiver.Receive(value, context);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    static void Multicast(Mailbox<T>[] receivers, T value, SimulationContext context)
    {
        for (var start = 0; start < receivers.Length; )
        {
            if (receivers.Length > MaxCachedReceivers)
                PrefetchAfter(receivers, start);

            // Only a bag's first message activates its model. The processor cannot predict which bags were empty, so
            // the receivers are taken in batches, and a mask notes the empty ones without a branch.
            var end = Math.Min(receivers.Length, (start | (BitsInMask - 1)) + 1);
            var index = start;
            var wereEmpty = 0UL;

            // The next receiver is loaded before the stores for the present one, which measures faster.
            for (var next = Unchecked.At(receivers, start); index < end; index++)
            {
                var count = next.Count;
                var box = next;
                if (index + 1 < end)
                    next = Unchecked.At(receivers, index + 1);
                if (!box.TryAppend(value) && !box.TryPutOnly(value))
                    break;
                wereEmpty |= (count == 0 ? 1UL : 0UL) << (index - start);
            }

            for (; wereEmpty != 0; wereEmpty &= wereEmpty - 1)
            {
                var receiver = Unchecked.At(receivers, start + BitOperations.TrailingZeroCount(wereEmpty));
                context.MarkInfluencedWithoutBranching(receiver.Owner);
            }

            // The batch ended early, at a relay or a full bag.
            if (index < end)
            {
                var blocked = Unchecked.At(receivers, index);
                if (blocked.LacksSmallArray)
                    GiveArrays(receivers);
                blocked.ReceiveWithoutRoom(value, context);
                index++;
            }
            start = index;
        }
    }

    /// <summary>Gives all the receivers their arrays once one needs it, so that they lie together in memory.</summary>
    [MethodImpl(Hot.Cold)]
    static void GiveArrays(Mailbox<T>[] receivers)
    {
        foreach (var receiver in receivers)
        {
            if (receiver.LacksSmallArray)
                receiver.Grow();
        }
    }

    /// <summary>Prefetches the receivers of the next batch, and the bags and models of this one.</summary>
    [MethodImpl(Hot.Inline)]
    static void PrefetchAfter(Mailbox<T>[] receivers, int start)
    {
        // After a relay the loop resumes in the middle of a batch, which has been prefetched already.
        if (start % BitsInMask != 0 || start + (2 * BitsInMask) > receivers.Length)
            return;
        for (var index = start; index < start + BitsInMask; index++)
        {
            Unchecked.PrefetchFields(receivers[index + BitsInMask]);
            Unchecked.PrefetchFields(receivers[index].Owner);
            receivers[index].PrefetchBag();
        }
    }
}
