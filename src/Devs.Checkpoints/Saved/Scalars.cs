using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Devs.Checkpoints.Saved;

/// <summary>One of the types of .NET whose values have no parts.</summary>
/// <param name="Number">What stands for it in a file. It never changes.</param>
/// <param name="Type">The type.</param>
/// <param name="Write">Writes a value.</param>
/// <param name="Read">Reads one.</param>
internal sealed record Scalar(
    byte Number,
    Type Type,
    Action<BinaryWriter, object> Write,
    Func<BinaryReader, object> Read
)
{
    /// <summary>The type of an array of these, if that is stored as its bytes.</summary>
    public Type? PackedArray { get; init; }

    /// <summary>The size of a value in such an array.</summary>
    public int Size { get; init; }
}

/// <summary>The values that are stored as themselves, each by what its type shows in public.</summary>
internal static class Scalars
{
    static readonly StringComparer[] Comparers =
    [
        StringComparer.Ordinal,
        StringComparer.OrdinalIgnoreCase,
        StringComparer.InvariantCulture,
        StringComparer.InvariantCultureIgnoreCase,
    ];

    static readonly Scalar Comparer = Of<StringComparer>(
        0,
        (writer, comparer) => writer.Write((byte)Array.IndexOf(Comparers, comparer)),
        reader => Comparers[reader.ReadByte()]
    );

    static readonly Scalar[] All =
    [
        Comparer,
        Of<string>(1, WriteText, ReadText),
        Packed<bool>(2),
        Packed<char>(3),
        Packed<byte>(4),
        Packed<sbyte>(5),
        Packed<short>(6),
        Packed<ushort>(7),
        Packed<int>(8),
        Packed<uint>(9),
        Packed<long>(10),
        Packed<ulong>(11),
        Packed<float>(12),
        Packed<double>(13),
        Packed<Half>(14),
        Packed<Int128>(15),
        Packed<UInt128>(16),
        Packed<Complex>(17),
        Packed<Vector2>(18),
        Packed<Vector3>(19),
        Packed<Vector4>(20),
        Packed<Quaternion>(21),
        Of<decimal>(22, (writer, value) => writer.Write(value), reader => reader.ReadDecimal()),
        Of<BigInteger>(
            23,
            (writer, value) => writer.Write(Convert.ToHexString(value.ToByteArray())),
            reader => new(Convert.FromHexString(reader.ReadString()))
        ),
        Of<Guid>(24, (writer, value) => writer.Write(value.ToByteArray()), reader => new(reader.ReadBytes(16))),
        Of<TimeSpan>(25, (writer, value) => writer.Write(value.Ticks), reader => new(reader.ReadInt64())),
        Of<TimeOnly>(26, (writer, value) => writer.Write(value.Ticks), reader => new(reader.ReadInt64())),
        Of<DateOnly>(
            27,
            (writer, value) => writer.Write(value.DayNumber),
            reader => DateOnly.FromDayNumber(reader.ReadInt32())
        ),
        Of<DateTime>(28, WriteDate, reader => new(reader.ReadInt64(), (DateTimeKind)reader.ReadByte())),
        Of<DateTimeOffset>(29, WriteDate, reader => new(reader.ReadInt64(), new(reader.ReadInt64()))),
        Of<Index>(30, WriteIndex, ReadIndex),
        Of<Range>(31, WriteRange, reader => new(ReadIndex(reader), ReadIndex(reader))),
    ];

    static readonly Dictionary<Type, Scalar> ByType = All.ToDictionary(scalar => scalar.Type);

    static readonly object True = true;
    static readonly object False = false;
    static readonly object[] SmallNumbers = [.. Enumerable.Range(0, 1_024).Cast<object>()];

    public static IEnumerable<Type> Types =>
        ByType.Keys.Concat(All.Select(scalar => scalar.PackedArray).OfType<Type>());

    public static Scalar? Of(object value) =>
        value is StringComparer comparer
            ? (Comparers.Contains(comparer) ? Comparer : null)
            : ByType.GetValueOrDefault(value.GetType());

    /// <summary>An equal value, in a box that many share if it is a common one. Most members hold such values.</summary>
    public static object? Shared(object? value) =>
        value switch
        {
            bool flag => flag ? True : False,
            int number when (uint)number < SmallNumbers.Length => SmallNumbers[number],
            _ => value,
        };

    public static Scalar? OfType(Type type) => ByType.GetValueOrDefault(type);

    public static Scalar ByNumber(byte number) => All[number];

    public static bool IsPacked(Type itemType) => OfType(itemType)?.PackedArray is not null;

    /// <summary>The bytes of an array of any rank whose item type <see cref="IsPacked"/>.</summary>
    public static Span<byte> BytesOf(Array array)
    {
        var size = ByType[array.GetType().GetElementType()!].Size;
        return MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), checked(array.Length * size));
    }

    /// <summary>Copies such an array into one of a single dimension.</summary>
    public static Array Flatten(Array array)
    {
        var flat = Array.CreateInstanceFromArrayType(
            ByType[array.GetType().GetElementType()!].PackedArray!,
            array.Length
        );
        BytesOf(array).CopyTo(BytesOf(flat));
        return flat;
    }

    static Scalar Of<T>(byte number, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
        where T : notnull => new(number, typeof(T), (writer, value) => write(writer, (T)value), reader => read(reader));

    // Every system that .NET runs on is little-endian.
    static Scalar Packed<T>(byte number)
        where T : unmanaged =>
        Of<T>(
            number,
            (writer, value) => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value))),
            ReadPacked<T>
        ) with
        {
            PackedArray = typeof(T[]),
            Size = Unsafe.SizeOf<T>(),
        };

    static T ReadPacked<T>(BinaryReader reader)
        where T : unmanaged
    {
        T value = default;
        reader.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    // As UTF-16, which keeps even half a surrogate pair.
    static void WriteText(BinaryWriter writer, string text)
    {
        writer.Write7BitEncodedInt(text.Length);
        writer.Write(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    static string ReadText(BinaryReader reader)
    {
        var length = reader.Read7BitEncodedInt();
        if (2L * length > reader.BaseStream.Length - reader.BaseStream.Position)
            throw new EndOfStreamException();
        return string.Create(length, reader, static (text, reader) => reader.ReadExactly(MemoryMarshal.AsBytes(text)));
    }

    static void WriteDate(BinaryWriter writer, DateTime date)
    {
        writer.Write(date.Ticks);
        writer.Write((byte)date.Kind);
    }

    static void WriteDate(BinaryWriter writer, DateTimeOffset date)
    {
        writer.Write(date.Ticks);
        writer.Write(date.Offset.Ticks);
    }

    static void WriteIndex(BinaryWriter writer, Index index)
    {
        writer.Write(index.Value);
        writer.Write(index.IsFromEnd);
    }

    static Index ReadIndex(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadBoolean());

    static void WriteRange(BinaryWriter writer, Range range)
    {
        WriteIndex(writer, range.Start);
        WriteIndex(writer, range.End);
    }
}
