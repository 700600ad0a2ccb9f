using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using Devs.Checkpoints;
using Devs.Code;
using Devs.Persistence;
using Devs.Reflection;

namespace Devs.Experiments.Matching;

/// <summary>
/// Walks the objects that an experiment's code can read from some roots. It adds their functions and types to that
/// code, and finds the parts that <see cref="Snapshots.HashOf(object)"/> would pass over.
/// </summary>
internal sealed class ReachableValues(ReachableCode code)
{
    const BindingFlags InstanceFields = Instructions.Declared & ~BindingFlags.Static;

    static readonly ConcurrentDictionary<Type, bool> HashableTypes = [];

    readonly StateCodecs codecs = ReflectionCodecs.Create();

    public HashSet<string> Strings { get; } = [];

    /// <summary>The types whose content no hash shows.</summary>
    public HashSet<Type> OpaqueTypes { get; } = [];

    /// <summary>Visits a value, and gives a hash of all that can be seen of it.</summary>
    public string HashOf(object? root) => Hashes.Of(Visit(root).Prepend(root).Select(Hashes.OfContent));

    /// <returns>The values that the code reads from objects which a hash of the root passes over.</returns>
    public List<object?> Visit(object? root)
    {
        List<object?> hidden = [];
        var search = new StateSearch(codecs) { Skips = _ => false, PartsOf = value => PartsOf(value, hidden) };
        search.AddAll(new[] { root });
        search.Complete();
        return hidden;
    }

    static IEnumerable<FieldInfo> FieldsOf(Type type)
    {
        for (var level = type; level is not null; level = level.BaseType)
        {
            foreach (var field in level.GetFields(InstanceFields))
                yield return field;
        }
    }

    static bool IsHashable(object value) => HashableTypes.GetOrAdd(value.GetType(), _ => CanBeSaved(value));

    static bool CanBeSaved(object value)
    {
        try
        {
            new Snapshots().Share(value);
            return true;
        }
        catch (CheckpointException)
        {
            return false;
        }
    }

    IEnumerable<object?> PartsOf(object value, List<object?> hidden)
    {
        switch (value)
        {
            case string text:
                Strings.Add(text);
                return [];
            case Delegate function:
                var calls = function.GetInvocationList();
                Array.ForEach(calls, call => code.Add(call.Method));
                return calls.Select(call => call.Target);

            // The choices of a pruning, which no checkpoint can hold.
            case ReadOnlyDictionary<string, string> choices:
                string[] texts = [.. choices.Keys, .. choices.Values];
                hidden.Add(texts);
                return texts;
        }

        var type = value.GetType();
        var codec = codecs.Find(type);
        if (Assemblies.IsAddedByProgram(type.Assembly))
        {
            code.AddInstances(type);
            return ReadFields(value, codec, hidden);
        }

        // Tuples and the like hold the program's own values.
        if (type.IsGenericType && codec is ObjectCodec { Obstacle: null })
            return FieldsOf(type).Select(field => field.GetValue(value));
        if (!ReflectionCodecs.IsFramework(type.Assembly) && codec is ObjectCodec { Obstacle: null })
            return FieldsOf(type).Select(field => field.GetValue(value));
        if (!IsHashable(value))
            OpaqueTypes.Add(type);
        return [];
    }

    List<object?> ReadFields(object value, StateCodec? codec, List<object?> hidden)
    {
        var fields = FieldsOf(value.GetType()).ToList();
        List<object?> parts = [.. fields.Where(code.Reads).Select(field => field.GetValue(value))];
        if (codec is ObjectCodec { Obstacle: null } && value is not DevsModel)
            return parts;

        hidden.AddRange(parts);
        if (fields.Exists(field => ReflectionCodecs.IsFramework(field.DeclaringType!.Assembly)))
            OpaqueTypes.Add(value.GetType());
        return parts;
    }
}
