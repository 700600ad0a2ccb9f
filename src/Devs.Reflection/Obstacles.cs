using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Devs.Reflection;

/// <summary>Says which types cannot be stored field by field.</summary>
[RequiresUnreferencedCode(ReflectionCodecs.Reason), RequiresDynamicCode(ReflectionCodecs.Reason)]
internal static class Obstacles
{
    // The classes of .NET that are nothing but their fields, with those nested in them.
    static readonly HashSet<Type> PlainFields =
    [
        typeof(object),
        typeof(ValueType),
        typeof(Random),
        typeof(Comparer<>),
        typeof(EqualityComparer<>),
        Comparer<int>.Create((_, _) => 0).GetType().GetGenericTypeDefinition(),
        typeof(Collection<>),
        typeof(ReadOnlyCollection<>),
    ];

    /// <param name="type">The type.</param>
    /// <param name="levels">It and those of its bases whose fields would be read.</param>
    public static string? Of(Type type, List<Type> levels)
    {
        if (type == typeof(Simulator) || Lowered.DefinitionOf(type) == typeof(InPorts<>))
            return "is no state of a model";
        if (type.IsAbstract)
            return "can have no instance";

        var framework = levels.FindLast(level => ReflectionCodecs.IsFramework(level.Assembly) && !IsPlainFields(level));
        if (framework is not null)
            return framework == type
                ? "is not among the types of .NET that a checkpoint knows"
                : $"derives from {Inspection.TypeNames.Of(framework)}";
        if (!type.IsAssignableTo(typeof(DevsModel)) && (IsDisposable(type) || HasFinalizer(type)))
            return "owns a resource";
        if (type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute)))
            return "is an inline array";
        return null;
    }

    // A struct that is marked as state is a handle on something in the run, such as a process's claim.
    static bool IsDisposable(Type type) =>
        type.IsAssignableTo(typeof(IDisposable)) && !(type.IsValueType && type.IsDefined(typeof(StateAttribute)));

    static bool HasFinalizer(Type type) =>
        type.GetMethod("Finalize", BindingFlags.Instance | BindingFlags.NonPublic, [])?.DeclaringType != typeof(object);

    static bool IsPlainFields(Type type) =>
        type.IsAssignableTo(typeof(ITuple))
        || PlainFields.Contains(Lowered.DefinitionOf(type))
        || (type.DeclaringType is { } outer && IsPlainFields(outer));
}
