using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>
/// Copies inline arrays to ordinary ones and back. A method keeps one when it waits among the arguments of a
/// <c>params</c> span, as within an interpolated string.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class InlineArrays
{
    public static bool Is(Type type) => type.IsValueType && type.IsDefined(typeof(InlineArrayAttribute));

    public static Type ArrayTypeOf(Type type) => ItemTypeOf(type).MakeArrayType();

    public static object ToArray(object inline) => Call(nameof(Read), inline.GetType(), inline);

    public static object FromArray(Type type, object array) => Call(nameof(Write), type, array);

    static Type ItemTypeOf(Type type) => type.GetFields(Instructions.Declared & ~BindingFlags.Static)[0].FieldType;

    static object Call(string method, Type type, object argument) =>
        typeof(InlineArrays)
            .GetMethod(method, Instructions.Declared)!
            .MakeGenericMethod(type, ItemTypeOf(type))
            .Invoke(obj: null, [argument])!;

    static TItem[] Read<TInline, TItem>(TInline inline) => ItemsOf<TInline, TItem>(ref inline).ToArray();

    static TInline Write<TInline, TItem>(TItem[] items)
    {
        TInline inline = default!;
        items.CopyTo(ItemsOf<TInline, TItem>(ref inline));
        return inline;
    }

    static Span<TItem> ItemsOf<TInline, TItem>(ref TInline inline)
    {
        var length = typeof(TInline).GetCustomAttribute<InlineArrayAttribute>()!.Length;
        return MemoryMarshal.CreateSpan(ref Unsafe.As<TInline, TItem>(ref inline), length);
    }
}
