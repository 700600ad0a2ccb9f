using System.Collections.Immutable;
using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Upgrading;

/// <summary>Lists the items of the immutable collections, which format 1 stored as their private fields.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class ImmutableCollections
{
    static readonly HashSet<Type> Definitions =
    [
        typeof(ImmutableArray<>),
        typeof(ImmutableList<>),
        typeof(ImmutableQueue<>),
        typeof(ImmutableStack<>),
    ];

    public static bool Includes(Type type) => Definitions.Contains(Lowered.DefinitionOf(type));

    /// <summary>Whether a type is one of them, or nested in one.</summary>
    public static bool IsPart(Type type) => Includes(type.DeclaringType ?? type);

    /// <summary>In the order in which the collection lists them. Null for a default array, which has no list.</summary>
    public static IEnumerable<object?>? ItemsOf(StoredObject collection)
    {
        var definition = Lowered.DefinitionOf(collection.Type);
        if (collection.Values is null)
            return [];
        if (definition == typeof(ImmutableArray<>))
            return ((StoredArray?)collection["array"])?.Items.Cast<object?>();
        if (definition == typeof(ImmutableList<>))
            return OfTree(collection["_root"]);
        if (definition == typeof(ImmutableStack<>))
            return OfStack(collection);
        return OfStack(collection["_forwards"]).Concat(OfStack(collection["_backwards"]).Reverse());
    }

    static IEnumerable<object?> OfStack(object? top)
    {
        HashSet<StoredObject> seen = [];
        for (; top is StoredObject { Values: not null } stack && stack["_tail"] is not null; top = stack["_tail"])
        {
            if (!seen.Add(stack))
                throw CheckpointException.Damaged("an immutable stack holds itself");
            yield return stack["_head"];
        }
    }

    static List<object?> OfTree(object? next)
    {
        var count = next is StoredObject { Values: not null } root ? (int)root["_count"]! : 0;
        List<object?> items = [];
        Stack<StoredObject> above = [];
        HashSet<StoredObject> seen = [];
        while (true)
        {
            for (; next is StoredObject { Values: not null } node && node["_left"] is not null; next = node["_left"])
            {
                if (!seen.Add(node))
                    throw CheckpointException.Damaged("an immutable list is no tree");
                above.Push(node);
            }
            if (!above.TryPop(out var parent))
                return items.Count == count
                    ? items
                    : throw CheckpointException.Damaged("an immutable list has a wrong count");
            items.Add(parent["_key"]);
            next = parent["_right"];
        }
    }
}
