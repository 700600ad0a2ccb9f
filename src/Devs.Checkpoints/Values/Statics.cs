using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Values;

/// <summary>
/// The objects that static members hold. Code compares those of readonly members by identity, so they come back as
/// themselves, and a restore writes to none of them.
/// </summary>
internal sealed class Statics(StateCodecs codecs)
{
    readonly Dictionary<Type, Instances> byType = [];

    readonly HashSet<Type> searched = [];
    readonly StateSearch reachable = new(codecs);

    /// <summary>Whether a static holds an object, at any depth.</summary>
    public bool Holds(object value)
    {
        // The trimmer removes a guarded block only when the guard stands alone.
        if (ReflectionCodecs.IsAvailable)
        {
            if (searched.Add(value.GetType()))
            {
                reachable.AddAll(StaticFields.LeadingTo(value.GetType()));
                reachable.Complete();
            }
        }
        return reachable.HasFound(value) || InstancesOf(value.GetType()).Constants.ContainsKey(value);
    }

    /// <summary>The static readonly member that holds an object, or null.</summary>
    public SavedConstant? ConstantOf(object value) => InstancesOf(value.GetType()).Constants.GetValueOrDefault(value);

    public object? Find(SavedConstant constant, Type type) => InstancesOf(type).ByPlace.GetValueOrDefault(constant);

    Instances InstancesOf(Type type)
    {
        if (byType.TryGetValue(type, out var instances))
            return instances;

        byType[type] = instances = new();
        foreach (var (name, instance) in (codecs.Find(type) as ObjectCodec)?.Constants?.Invoke() ?? [])
        {
            if (instance is not null)
                instances.Add(instance, new(StateCodecs.NameOf(type), name, Index: -1));
        }
        if (ReflectionCodecs.IsAvailable)
        {
            foreach (var (instance, place, isReadOnly) in StaticFields.Holding(type))
                instances.Add(instance, isReadOnly ? place : null);
        }
        return instances;
    }

    sealed class Instances
    {
        /// <summary>An object that only an assignable member holds has no name, since that may hold another elsewhere.</summary>
        public Dictionary<object, SavedConstant?> Constants { get; } = new(ReferenceEqualityComparer.Instance);

        public Dictionary<SavedConstant, object> ByPlace { get; } = [];

        public void Add(object instance, SavedConstant? place)
        {
            // Every empty array of a type may be the same one.
            if (instance is Array { Length: 0 })
                return;
            Constants[instance] = Constants.GetValueOrDefault(instance) ?? place;
            if (place is not null)
                ByPlace.TryAdd(place, instance);
        }
    }
}
