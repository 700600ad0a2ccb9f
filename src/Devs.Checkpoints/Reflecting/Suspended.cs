using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Reflecting;

/// <summary>
/// The layout of a type that keeps the place of code which is under way: the state machine of an async method or an
/// iterator, the enumerator of a loop, or an exception that is being handled. These are stored field by field.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed class Suspended
{
    const BindingFlags Own = Instructions.Declared & ~BindingFlags.Static;
    const string VersionName = "_version";

    static readonly ConditionalWeakTable<Type, Suspended?> Known = [];

    // A checkpoint puts each item of these back in its place, so an index into one stays right.
    static readonly HashSet<Type> Collections =
    [
        typeof(List<>),
        typeof(Queue<>),
        typeof(Stack<>),
        typeof(HashSet<>),
        typeof(Dictionary<,>),
        typeof(ImmutableArray<>),
    ];

    static readonly Type ArrayEnumerator = Lowered.DefinitionOf(
        ((IEnumerable<int>)new int[1]).GetEnumerator().GetType()
    );

    readonly Type type;
    readonly Dictionary<FieldInfo, string> variables = [];
    readonly FieldInfo[] inlineArrays = [];
    readonly FieldInfo? collection;

    Suspended(Type type)
    {
        this.type = type;
        Fields = [.. LevelsOf(type).Reverse().SelectMany(FieldsOf)];
        if (StateMachines.MethodOf(type) is { } method)
        {
            Body = Lowered.BodyOf(type);
            variables = Fields.ToDictionary(field => field, field => Describe(method, field));
            inlineArrays = Array.FindAll(Fields, field => InlineArrays.Is(field.FieldType));
        }
        else if (IsOfCollection(type))
        {
            Version = type.GetField(VersionName, Own);
            collection = Array.Find(Fields, field => Collections.Contains(Lowered.DefinitionOf(field.FieldType)));
        }
    }

    public FieldInfo[] Fields { get; }

    /// <summary>The code of a state machine. Null for the other types.</summary>
    public MethodInfo? Body { get; }

    /// <summary>The field by which an enumerator notices that its collection has changed, if it has one.</summary>
    public FieldInfo? Version { get; }

    /// <summary>Null if the type is none of these.</summary>
    public static Suspended? Of(Type type) => Known.GetValue(type, static key => IsKnown(key) ? new(key) : null);

    /// <summary>The field in which a collection counts its changes.</summary>
    public static FieldInfo VersionOf(object collection) => collection.GetType().GetField(VersionName, Own)!;

    /// <summary>What an enumerator with a <see cref="Version"/> goes through. Null outside its loop.</summary>
    public object? CollectionOf(object enumerator) => collection!.GetValue(enumerator);

    /// <summary>Whether an enumerator will throw, because its collection has changed.</summary>
    public bool IsOutdated(object enumerator) =>
        CollectionOf(enumerator) is { } items
        && !Equals(Version!.GetValue(enumerator), VersionOf(items).GetValue(items));

    /// <summary>Whether a field is a state machine's way to the variables that it shares with lambdas.</summary>
    public bool IsScope(FieldInfo field) =>
        Body is not null && Lowered.IsClosure(field.FieldType) && !field.FieldType.IsValueType;

    /// <summary>Whether a field is a state machine's inline array, which is stored as an ordinary one.</summary>
    public bool IsInlineArray(FieldInfo field) => inlineArrays.Contains(field);

    /// <summary>A refusal names the method and the variable, and not the way to them from the model.</summary>
    public Place PlaceOf(FieldInfo field, Place holder) =>
        variables.TryGetValue(field, out var variable) ? new(holder.Model, variable) : holder;

    public object Create()
    {
        var instance = RuntimeHelpers.GetUninitializedObject(type);

        // The runtime has fields of its own in an exception.
        if (instance is Exception)
            typeof(Exception).GetConstructor([])!.Invoke(instance, parameters: null);
        return instance;
    }

    static bool IsKnown(Type type) =>
        StateMachines.MethodOf(type) is not null
        || IsOfCollection(type)
        || Lowered.DefinitionOf(type) == ArrayEnumerator
        || IsQuery(type)
        || IsPlainException(type);

    // The keys and the values of a dictionary are views that hold nothing but the dictionary.
    static bool IsOfCollection(Type type) =>
        type.DeclaringType is { } outer
        && type.Name is "Enumerator" or "KeyCollection" or "ValueCollection"
        && (Collections.Contains(outer) || IsOfCollection(outer));

    static bool IsQuery(Type type) =>
        type.DeclaringType == typeof(Enumerable)
        && type.IsAssignableTo(typeof(IEnumerator))
        && !type.IsAbstract
        && !Lowered.IsCompilerGenerated(type);

    static bool IsPlainException(Type type) =>
        type.IsSubclassOf(typeof(Exception))
        && !type.IsAbstract
        && Assemblies.IsSimulationCode(type.Assembly)
        && LevelsOf(type).First(level => ReflectionCodecs.IsFramework(level.Assembly)) is { } framework
        && (framework == typeof(Exception) || framework == typeof(OperationCanceledException));

    static IEnumerable<Type> LevelsOf(Type type)
    {
        for (var level = type; level is not null; level = level.BaseType)
            yield return level;
    }

    static IEnumerable<FieldInfo> FieldsOf(Type level) =>
        level.GetFields(Own).Where(IsStored).OrderBy(field => field.MetadataToken);

    static bool IsStored(FieldInfo field)
    {
        var holder = field.DeclaringType!;
        if (holder.IsAssignableTo(typeof(Exception)) && ReflectionCodecs.IsFramework(holder.Assembly))
            return field.Name is "_message" or "_innerException" or "_data" or "_HResult";

        // An iterator knows its thread only to save an allocation.
        return field.Name is not ("<>l__initialThreadId" or "_threadId");
    }

    static string Describe(MethodInfo method, FieldInfo field)
    {
        var name = ReflectionCodecs.SourceNameOf(field);
        var what = name switch
        {
            not ['<', ..] => $"its variable {name}",
            _ when field.FieldType.IsAssignableTo(typeof(IEnumerator)) => "a foreach in it",
            _ => "a value that it keeps while it waits",
        };
        return $"{StateMachines.SourceNameOf(method)} ({what})";
    }
}
