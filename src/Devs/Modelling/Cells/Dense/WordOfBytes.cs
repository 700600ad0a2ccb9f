using System.Runtime.Intrinsics;

namespace Devs.Cells;

/// <summary>
/// A byte for each of the 64 cells of a word, in four vectors. They have 128 bits because x64 and Arm64 can both look
/// up a table in those.
/// </summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct WordOfBytes(Vector128<byte> a, Vector128<byte> b, Vector128<byte> c, Vector128<byte> d)
{
    readonly Vector128<byte> a = a;
    readonly Vector128<byte> b = b;
    readonly Vector128<byte> c = c;
    readonly Vector128<byte> d = d;

    /// <summary>The highest bit of each byte.</summary>
    public ulong HighBits
    {
        [MethodImpl(Hot.Inline)]
        get =>
            a.ExtractMostSignificantBits()
            | ((ulong)b.ExtractMostSignificantBits() << 16)
            | ((ulong)c.ExtractMostSignificantBits() << 32)
            | ((ulong)d.ExtractMostSignificantBits() << 48);
    }

    [MethodImpl(Hot.Inline)]
    public static WordOfBytes operator +(WordOfBytes left, WordOfBytes right) =>
        new(left.a + right.a, left.b + right.b, left.c + right.c, left.d + right.d);

    [MethodImpl(Hot.Inline)]
    public static WordOfBytes operator -(WordOfBytes left, Vector128<byte> right) =>
        new(left.a - right, left.b - right, left.c - right, left.d - right);

    [MethodImpl(Hot.Inline)]
    public static WordOfBytes operator &(WordOfBytes left, Vector128<byte> right) =>
        new(left.a & right, left.b & right, left.c & right, left.d & right);

    [MethodImpl(Hot.Inline)]
    public static WordOfBytes Load(ReadOnlySpan<byte> bytes, int start)
    {
        var word = Unchecked.Slice(bytes, start, 64);
        return new(
            Unchecked.LoadBytes(word, 0),
            Unchecked.LoadBytes(word, 16),
            Unchecked.LoadBytes(word, 32),
            Unchecked.LoadBytes(word, 48)
        );
    }

    /// <summary>Takes a byte from <paramref name="ifSet"/> where the mask has its bit.</summary>
    [MethodImpl(Hot.Inline)]
    public static WordOfBytes Select(ulong mask, WordOfBytes ifSet, WordOfBytes otherwise)
    {
        var bits = Vector128.CreateScalar(mask).AsByte();
        return new(
            Vector128.ConditionalSelect(Spread(bits, firstByte: 0), ifSet.a, otherwise.a),
            Vector128.ConditionalSelect(Spread(bits, firstByte: 2), ifSet.b, otherwise.b),
            Vector128.ConditionalSelect(Spread(bits, firstByte: 4), ifSet.c, otherwise.c),
            Vector128.ConditionalSelect(Spread(bits, firstByte: 6), ifSet.d, otherwise.d)
        );
    }

    [MethodImpl(Hot.Inline)]
    public void Store(Span<byte> bytes)
    {
        a.CopyTo(bytes);
        b.CopyTo(bytes[16..]);
        c.CopyTo(bytes[32..]);
        d.CopyTo(bytes[48..]);
    }

    /// <summary>Replaces each byte, which must be below 16, with that element of a table.</summary>
    [MethodImpl(Hot.Inline)]
    public WordOfBytes LookUp(Vector128<byte> table) =>
        new(
            Vector128.ShuffleNative(table, a),
            Vector128.ShuffleNative(table, b),
            Vector128.ShuffleNative(table, c),
            Vector128.ShuffleNative(table, d)
        );

    /// <summary>As <see cref="LookUp"/>, but a byte of 16 or more gives 0.</summary>
    [MethodImpl(Hot.Inline)]
    public WordOfBytes LookUpOrZero(Vector128<byte> table) =>
        new(
            Vector128.Shuffle(table, a),
            Vector128.Shuffle(table, b),
            Vector128.Shuffle(table, c),
            Vector128.Shuffle(table, d)
        );

    /// <summary>Turns each bit of two bytes into a byte of all ones or all zeros.</summary>
    [MethodImpl(Hot.Inline)]
    static Vector128<byte> Spread(Vector128<byte> bits, byte firstByte)
    {
        var source =
            Vector128.Create((byte)0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1) + Vector128.Create(firstByte);
        var ownBit = Vector128.Create((byte)1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128);
        return Vector128.Equals(Vector128.ShuffleNative(bits, source) & ownBit, ownBit);
    }
}
