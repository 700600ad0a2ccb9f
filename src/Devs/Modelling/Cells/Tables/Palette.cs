using System.Numerics;
using System.Runtime.InteropServices;

namespace Devs.Cells;

/// <summary>
/// Gives each state that has occurred a small code, and keeps the code of every cell. States are told apart by their
/// bits, since a rule can tell apart even those that are equal, such as 0.0 and -0.0. A state of one byte is its own
/// code.
/// </summary>
internal sealed class Palette<TState>(TState[] states)
    where TState : struct
{
    /// <summary>One vector instruction looks up a table of this many bytes.</summary>
    public const int MaxCodes = 16;

    public const int NoCode = -1;

    // The last element of the states is what lies outside, which no cell of the interior reads.
    readonly byte[] codes = IsOwnCode ? [] : new byte[states.Length - 1];
    readonly TState[] statesByCode = new TState[MaxCodes];

    // A hash table with open addressing, from the bits of a state to its code plus one.
    readonly (ulong Bits, int CodePlusOne)[] slots = new (ulong, int)[256];

    public static bool SuitsState =>
        !RuntimeHelpers.IsReferenceOrContainsReferences<TState>() && Unsafe.SizeOf<TState>() is 1 or 2 or 4 or 8;

    public static bool IsOwnCode
    {
        [MethodImpl(Hot.Inline)]
        get => Unsafe.SizeOf<TState>() == 1;
    }

    /// <summary>Every code is below this. It never falls.</summary>
    public int Count { get; private set; } = IsOwnCode ? 1 : 0;

    public ReadOnlySpan<byte> Codes
    {
        [MethodImpl(Hot.Inline)]
        get => IsOwnCode ? MemoryMarshal.AsBytes(states.AsSpan(0, states.Length - 1)) : codes;
    }

    [MethodImpl(Hot.Inline)]
    public TState StateOf(byte code) => IsOwnCode ? Unsafe.BitCast<byte, TState>(code) : statesByCode[code];

    /// <summary>The code of a state, or <see cref="NoCode"/> if it is new.</summary>
    public int CodeOf(TState state)
    {
        var bits = BitsOf(state);
        if (IsOwnCode)
            return bits < (ulong)Count ? (int)bits : NoCode;
        return SlotOf(bits).CodePlusOne - 1;
    }

    /// <summary>Brings the codes up to date, unless there are too many states.</summary>
    /// <param name="changed">The cells that have changed since the last call, or null if that is not known.</param>
    [MethodImpl(Hot.OptimizeNoInline)]
    public bool TryUpdate(ulong[]? changed)
    {
        if (IsOwnCode)
            return TryCoverBytes();
        if (changed is null)
            return TryEncodeAll();

        for (var word = 0; word < changed.Length; word++)
        {
            for (var bits = changed[word]; bits != 0; bits &= bits - 1)
            {
                if (!TryEncode((word << 6) + BitOperations.TrailingZeroCount(bits)))
                    return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot.Inline)]
    static ulong BitsOf(TState state) =>
        Unsafe.SizeOf<TState>() switch
        {
            1 => Unsafe.BitCast<TState, byte>(state),
            2 => Unsafe.BitCast<TState, ushort>(state),
            4 => Unsafe.BitCast<TState, uint>(state),
            _ => Unsafe.BitCast<TState, ulong>(state),
        };

    bool TryCoverBytes()
    {
        var rest = Codes;
        while (Count <= MaxCodes)
        {
            var beyond = rest.IndexOfAnyExceptInRange((byte)0, (byte)(Count - 1));
            if (beyond < 0)
                return true;
            Count = rest[beyond] + 1;
            rest = rest[beyond..];
        }

        return false;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    bool TryEncodeAll()
    {
        for (var cell = 0; cell < codes.Length; cell++)
        {
            if (!TryEncode(cell))
                return false;
        }

        return true;
    }

    [MethodImpl(Hot.Inline)]
    bool TryEncode(int cell)
    {
        var bits = BitsOf(states[cell]);
        ref var slot = ref SlotOf(bits);
        if (slot.CodePlusOne == 0)
        {
            if (Count == MaxCodes)
                return false;
            statesByCode[Count] = states[cell];
            Count++;
            slot = (bits, Count);
        }

        codes[cell] = (byte)(slot.CodePlusOne - 1);
        return true;
    }

    /// <summary>The slot that has these bits, or the empty one where they belong.</summary>
    [MethodImpl(Hot.Inline)]
    ref (ulong Bits, int CodePlusOne) SlotOf(ulong bits)
    {
        var index = (byte)((bits * 0x9E3779B97F4A7C15) >> 56);
        while (slots[index].Bits != bits && slots[index].CodePlusOne != 0)
            index++;
        return ref slots[index];
    }
}
