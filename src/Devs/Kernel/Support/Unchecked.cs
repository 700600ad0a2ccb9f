using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Devs.Support;

/// <summary>
/// Every cast and every access to memory that the core makes without a check. A mistake in one would corrupt memory, so
/// a Debug build checks them all and throws. A Release build compiles the checks away.
/// </summary>
internal static class Unchecked
{
    public const int CacheLine = 64;

    /// <summary>Casts a reference that the caller knows to be null or a <typeparamref name="T"/>.</summary>
    [MethodImpl(Hot.Inline)]
    [return: NotNullIfNotNull(nameof(value))]
    public static T? As<T>(object? value)
        where T : class
    {
        CheckCast<T>(value);
        return Unsafe.As<T>(value);
    }

    /// <summary>An element, with no check of the bounds or of the array's exact type.</summary>
    [MethodImpl(Hot.Inline)]
    public static ref T At<T>(T[] array, int index)
    {
        CheckRange(index, count: 1, array.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
    }

    /// <summary>An element of a span, with no check of the bounds.</summary>
    [MethodImpl(Hot.Inline)]
    public static ref T At<T>(Span<T> span, int index)
    {
        CheckRange(index, count: 1, span.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>Adds to a list, with no check of its array's exact type, which is slow for a derived class.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Append<T>(List<T> list, T item)
    {
        CollectionsMarshal.SetCount(list, list.Count + 1);
        CollectionsMarshal.AsSpan(list)[^1] = item;
    }

    /// <summary>The first elements of an array.</summary>
    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<T> Prefix<T>(T[] array, int count) =>
        Prefix(ref MemoryMarshal.GetArrayDataReference(array), count, array);

    /// <summary>The element at a distance, which may be negative, from one element of an array.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Near<T>(T[] array, ref T element, nint distance)
    {
        CheckRange(IndexOf(array, ref element) + (int)distance, count: 1, array.Length);
        return Unsafe.Add(ref element, distance);
    }

    /// <summary>Loads the sixteen bytes that start at an index.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector128<byte> LoadBytes(ReadOnlySpan<byte> span, int index)
    {
        CheckRange(index, Vector128<byte>.Count, span.Length);
        return Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>A part of a span, with no check of the bounds.</summary>
    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<T> Slice<T>(ReadOnlySpan<T> span, int start, int count)
    {
        CheckRange(start, count, span.Length);
        return MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)start),
            count
        );
    }

    /// <summary>The element at a distance after one element of a span.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Ahead(Span<int> span, ref int element, int distance)
    {
        CheckRange(IndexOf(span, ref element) + distance, count: 1, span.Length);
        return Unsafe.Add(ref element, distance);
    }

    /// <summary>The first elements of an array or, if there is no array, of a single variable.</summary>
    /// <param name="first">The array's first element, or the variable.</param>
    /// <param name="count">The length of the span.</param>
    /// <param name="array">The array, or null. Only the check reads it.</param>
    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<T> Prefix<T>(ref T first, int count, object? array)
    {
        CheckRange(start: 0, count, array is null ? 1 : ((T[])array).Length);
        return MemoryMarshal.CreateReadOnlySpan(ref first, count);
    }

    /// <summary>Loads the vector that starts at an index.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<long> LoadVector(Span<long> span, int index)
    {
        CheckRange(index, Vector<long>.Count, span.Length);
        return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>Stores a vector from an index on.</summary>
    [MethodImpl(Hot.Inline)]
    public static void StoreVector(Vector<long> vector, Span<long> span, int index)
    {
        CheckRange(index, Vector<long>.Count, span.Length);
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>Loads the bits of the elements that start at a distance from one element of an array.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <typeparam name="TBits">An integer type of the same size.</typeparam>
    [MethodImpl(Hot.Inline)]
    public static Vector128<TBits> LoadBits<T, TBits>(T[] array, ref T element, int distance)
    {
        CheckRange(IndexOf(array, ref element) + distance, Vector128<byte>.Count / Unsafe.SizeOf<T>(), array.Length);
        return Vector128.LoadUnsafe(ref Unsafe.Add(ref Unsafe.As<T, TBits>(ref element), distance));
    }

    /// <summary>
    /// Prefetches a cache line, counted from the start of an object. Any address is safe, even a stale one.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static unsafe void Prefetch(object? target, int line = 0)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.As<object?, nint>(ref target) + (line * CacheLine));
    }

    /// <summary>Prefetches the first few fields of an object, which may lie across two cache lines.</summary>
    [MethodImpl(Hot.Inline)]
    public static unsafe void PrefetchFields(object? target)
    {
        if (!Sse.IsSupported)
            return;
        var start = (byte*)Unsafe.As<object?, nint>(ref target);
        Sse.Prefetch0(start + 8);
        Sse.Prefetch0(start + 35);
    }

    /// <summary>Prefetches an element of an array, without reading the array's header. Any index is safe.</summary>
    [MethodImpl(Hot.Inline)]
    public static unsafe void PrefetchElement<T>(T[] array, int index)
    {
        if (!Sse.IsSupported)
            return;
        var start = (byte*)Unsafe.As<T[], nint>(ref array) + (2 * sizeof(nint));
        Sse.Prefetch0(start + ((nint)(uint)index * Unsafe.SizeOf<T>()));
    }

    /// <summary>Some elements of an array.</summary>
    [MethodImpl(Hot.Inline)]
    public static ReadOnlySpan<T> Slice<T>(T[] array, int start, int count)
    {
        CheckRange(start, count, array.Length);
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)start);
        return MemoryMarshal.CreateReadOnlySpan(ref first, count);
    }

    /// <summary>The struct that starts at an index of an array of words.</summary>
    [MethodImpl(Hot.Inline)]
    public static ref T StructAt<T>(ulong[] words, int index)
        where T : unmanaged
    {
        CheckRange(index, Unsafe.SizeOf<T>() / sizeof(ulong), words.Length);
        return ref Unsafe.As<ulong, T>(ref At(words, index));
    }

    /// <summary>
    /// The first index whose address is a multiple of so many bytes. It is only a hint, since the collector may move a
    /// small array.
    /// </summary>
    public static unsafe int FirstAlignedIndex(ulong[] words, int bytes)
    {
        var address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(words));
        return (int)(-address & (bytes - 1)) / sizeof(ulong);
    }

    static int IndexOf<T>(Span<T> span, ref T element) =>
        (int)(Unsafe.ByteOffset(ref MemoryMarshal.GetReference(span), ref element) / Unsafe.SizeOf<T>());

    [Conditional("DEBUG")]
    static void CheckCast<T>(object? value)
    {
        if (value is not (null or T))
            throw new InvalidCastException($"An unchecked cast took a {value.GetType()} for a {typeof(T)}.");
    }

    [Conditional("DEBUG")]
    static void CheckRange(int start, int count, int length)
    {
        if (start < 0 || count < 0 || count > length - start)
            throw new ArgumentOutOfRangeException(
                nameof(start),
                Invariant($"An unchecked access took {count} elements from index {start}, but there are {length}.")
            );
    }
}
