using System.Reflection;

namespace Devs.Checkpoints.Values;

/// <summary>
/// A dictionary or hash set puts a new item in the place of a removed one, so the gaps decide the order in which it
/// will list its items, and with that perhaps the run. A file holds only the places. Nothing public shows them, so
/// they are read from .NET's own fields, and a trial first checks that those still mean what they did.
/// </summary>
internal static class HashGaps
{
    // The link of a free entry holds this number less the next free place.
    const int FreeListStart = -3;

    static readonly Lazy<bool> IsUnderstood = new(PassesTrial);

    public static bool AppliesTo(Type type)
    {
        var definition = Lowered.DefinitionOf(type);
        return definition == typeof(Dictionary<,>) || definition == typeof(HashSet<>);
    }

    /// <summary>The free places, in the order in which they will be used.</summary>
    public static int[] Of(object table)
    {
        ThrowUnlessUnderstood();
        return Read(table);
    }

    /// <summary>Prepares an empty table with room for all, so that the next items fill every place but the gaps.</summary>
    public static void Prepare(object table, int items, int[] gaps)
    {
        ThrowUnlessUnderstood();
        Write(table, items, gaps);
    }

    static int[] Read(object table)
    {
        var gaps = new int[(int)Field(table, "_freeCount").GetValue(table)!];
        if (gaps.Length == 0)
            return gaps;

        var entries = (Array)Field(table, "_entries").GetValue(table)!;
        var link = Field(entries.GetValue(0)!, "next");
        var place = (int)Field(table, "_freeList").GetValue(table)!;
        for (var index = 0; index < gaps.Length; index++)
        {
            gaps[index] = place;
            place = FreeListStart - (int)link.GetValue(entries.GetValue(place))!;
        }
        return gaps;
    }

    static void Write(object table, int items, int[] gaps)
    {
        var places = items + gaps.Length;
        List<int> order = [.. Enumerable.Range(0, places).Except(gaps), .. gaps.Distinct()];
        if (order.Count != places || gaps.Any(gap => (uint)gap >= places))
            throw CheckpointException.Damaged("a hash table has impossible gaps");

        var entries = (Array)Field(table, "_entries").GetValue(table)!;
        var link = Field(entries.GetValue(0)!, "next");
        for (var index = 0; index < places; index++)
        {
            var entry = entries.GetValue(order[index])!;
            link.SetValue(entry, FreeListStart - (index + 1 < places ? order[index + 1] : -1));
            entries.SetValue(entry, order[index]);
        }
        Field(table, "_count").SetValue(table, places);
        Field(table, "_freeCount").SetValue(table, places);
        Field(table, "_freeList").SetValue(table, order[0]);
    }

    static void ThrowUnlessUnderstood()
    {
        if (!IsUnderstood.Value)
            throw UnknownLayout();
    }

    static CheckpointException UnknownLayout() =>
        new(
            "This version of .NET lays out Dictionary and HashSet in a way that checkpoints do not know. Update Devs.Checkpoints, or use an OrderedDictionary."
        );

    static bool PassesTrial()
    {
        HashSet<int> set = [0, 1, 2, 3];
        Dictionary<int, int> map = set.ToDictionary(key => key);
        foreach (var key in (int[])[0, 2])
        {
            set.Remove(key);
            map.Remove(key);
        }

        HashSet<int> setCopy = new(capacity: 4);
        Dictionary<int, int> mapCopy = new(capacity: 4);
        Write(setCopy, items: 2, Read(set));
        Write(mapCopy, items: 2, Read(map));
        foreach (var key in (int[])[1, 3, 7, 8])
        {
            set.Add(key);
            setCopy.Add(key);
            map[key] = key;
            mapCopy[key] = key;
        }
        return set.SequenceEqual(setCopy) && map.SequenceEqual(mapCopy);
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(Dictionary<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(HashSet<>))]
    [DynamicDependency("next", "System.Collections.Generic.Dictionary`2.Entry", "System.Private.CoreLib")]
    [DynamicDependency("Next", "System.Collections.Generic.HashSet`1.Entry", "System.Private.CoreLib")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The attributes above keep these fields.")]
    static FieldInfo Field(object holder, string name) =>
        holder
            .GetType()
            .GetField(
                name,
                BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.IgnoreCase
            )
        ?? throw UnknownLayout();
}
