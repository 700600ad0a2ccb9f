using System.Collections;
using System.Runtime.CompilerServices;
using Devs.Reflection;

namespace Devs.Persistence;

/// <summary>Finds each object that its roots, or the models that it has visited, hold at any depth.</summary>
internal sealed class StateSearch(StateCodecs codecs) : StateVisitor(codecs, VisitPurpose.Read)
{
    readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    readonly Stack<object> pending = [];
    readonly Dictionary<object, (object? Holder, string Step)> steps = new(ReferenceEqualityComparer.Instance);
    object? holder;

    /// <summary>
    /// Which objects are passed over. By default the search does not leave the state that it began in.
    /// </summary>
    public Func<object, bool> Skips { get; init; } = IsOutsideState;

    /// <summary>
    /// The parts to search in place of an object's stored members. It is not asked about collections.
    /// </summary>
    public Func<object, IEnumerable>? PartsOf { get; init; }

    /// <summary>Whether it notes how it came to each object, for <see cref="PathOf"/>.</summary>
    public bool KeepsPaths { get; init; }

    /// <summary>The members that have any of these traits are passed over.</summary>
    public StateTraits SkippedTraits { get; init; }

    /// <summary>Which objects are found, but not searched.</summary>
    public Func<object, bool>? StopsAt { get; init; }

    /// <summary>How many items of each collection are searched.</summary>
    public int MaxItems { get; init; } = int.MaxValue;

    /// <summary>How many members and items it has met.</summary>
    public long Effort { get; private set; }

    public static bool IsOutsideState(object value) =>
        value is string or DevsModel or DevsPort or Simulator or Delegate;

    public void AddAll(IEnumerable values)
    {
        var index = 0;
        foreach (var value in values)
        {
            Add(value, KeepsPaths ? Invariant($"[{index}]") : "");
            if (++index == MaxItems)
                break;
        }
    }

    /// <summary>The way from a model to an object that has been found, such as <c>wards[2].Beds</c>.</summary>
    public string? PathOf(object value)
    {
        if (!steps.ContainsKey(value))
            return null;

        var path = new Stack<string>();
        for (var part = value; part is not null; part = steps[part].Holder)
            path.Push(steps[part].Step);
        return string.Concat(path).TrimStart('.');
    }

    /// <summary>Searches on, and gives the objects of a type that it had not found yet.</summary>
    public List<T> Find<T>()
    {
        List<T> found = [];
        while (pending.TryPop(out var next))
        {
            if (next is T wanted)
                found.Add(wanted);
            holder = next;
            if (StopsAt?.Invoke(next) != true)
                AddPartsOf(next);
        }

        holder = null;
        return found;
    }

    /// <summary>Searches on, for the sake of <see cref="HasFound"/> or of what <see cref="PartsOf"/> notes.</summary>
    public void Complete() => Find<object>();

    public bool HasFound(object value) => seen.Contains(value);

    protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
    {
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() && (traits & SkippedTraits) == 0)
            Add(value, KeepsPaths ? $".{name}" : "");
    }

    static bool MayHoldObjects(Type type) =>
        type is { IsPrimitive: false, IsEnum: false, IsPointer: false, IsFunctionPointer: false };

    // Of .NET's own classes, only those that hold what the user put there are searched.
    static bool IsSearched(ObjectCodec codec) =>
        codec.Obstacle is null
        || !ReflectionCodecs.IsFramework(codec.Type.Assembly)
        || Framework.IsOfCollections(codec.Type);

    void AddPartsOf(object value)
    {
        if (value is Array array)
        {
            if (MayHoldObjects(array.GetType().GetElementType()!))
                AddAll(array);
            return;
        }

        var codec = Codecs.Find(value.GetType());
        if (KeepsPaths && value is IDictionary dictionary)
            AddValuesByKey(dictionary);
        if (codec is CollectionCodec collection)
            AddAll(collection.ItemsOf(value));
        else if (PartsOf is not null)
            AddAll(PartsOf(value));
        else if (codec is ObjectCodec members && value is not RandomStream && IsSearched(members))
            members.Visit(value, this);
        else if (value is ICollection items)
            AddAll(items);
    }

    void AddValuesByKey(IDictionary dictionary)
    {
        var count = 0;
        foreach (DictionaryEntry entry in dictionary)
        {
            Add(entry.Value, Invariant($"[{entry.Key}]"));
            if (++count == MaxItems)
                break;
        }
    }

    void Add(object? value, string step)
    {
        Effort++;
        if (value is null || !MayHoldObjects(value.GetType()) || Skips(value) || !seen.Add(value))
            return;

        pending.Push(value);
        if (KeepsPaths)
            steps[value] = (holder, step);
    }
}
