namespace Devs.Checkpoints.Format1.Reading;

// Arrays, and the collections that were stored as a comparer, items and gaps.
internal sealed partial class ValueReader
{
    /// <summary>Each with the kind of its comparer.</summary>
    static readonly Dictionary<Type, Type?> Collections = new()
    {
        [typeof(List<>)] = null,
        [typeof(Queue<>)] = null,
        [typeof(Stack<>)] = null,
        [typeof(LinkedList<>)] = null,
        [typeof(HashSet<>)] = typeof(IEqualityComparer<>),
        [typeof(Dictionary<,>)] = typeof(IEqualityComparer<>),
        [typeof(OrderedDictionary<,>)] = typeof(IEqualityComparer<>),
        [typeof(SortedSet<>)] = typeof(IComparer<>),
        [typeof(SortedDictionary<,>)] = typeof(IComparer<>),
        [typeof(SortedList<,>)] = typeof(IComparer<>),
        [typeof(PriorityQueue<,>)] = typeof(IComparer<>),
    };

    static Type ComparerTypeOf(Type collection, Type? kind)
    {
        var compared = Lowered.DefinitionOf(collection) == typeof(PriorityQueue<,>) ? 1 : 0;
        return kind?.MakeGenericType(collection.GenericTypeArguments[compared]) ?? typeof(object);
    }

    void Items(StoredArray array)
    {
        if (array.Lengths.Any(length => length < 0))
            throw CheckpointException.Damaged("an array has an impossible length");

        var itemType = array.Type.GetElementType()!;
        var count = Fitting(array.Lengths.Aggregate(1.0, (items, length) => items * length));
        if (Scalars.IsPacked(itemType))
        {
            array.Items = Array.CreateInstance(itemType, count);
            ReadExactly(Scalars.BytesOf(array.Items));
            return;
        }

        var items = new object?[count];
        for (var index = 0; index < count; index++)
            items[index] = Value(itemType);
        array.Items = items;
    }

    void Items(StoredCollection collection)
    {
        var arguments = collection.Type.GenericTypeArguments;
        for (var count = Count(); count > 0; count--)
        {
            // A pair was a struct: the name of its layout, and then its two fields.
            if (arguments.Length == 2)
                Name();
            foreach (var half in arguments)
                collection.Items.Add(Value(half));
        }
        collection.Gaps = Several(Number);

        // A stack was stored from its bottom, and lists its top first.
        if (Lowered.DefinitionOf(collection.Type) == typeof(Stack<>))
            collection.Items.Reverse();
    }
}
