using System.Runtime.CompilerServices;
using System.Text;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Values;

/// <summary>What one save or restore needs to know about the program, or all the snapshots of one search.</summary>
internal sealed class Session
{
    // Which run each object belongs to that a constructor made or was given. Two models may have been given the same.
    static readonly ConditionalWeakTable<object, object> Owners = [];
    static readonly ConditionalWeakTable<Simulator, object> RunTokens = [];

    readonly Dictionary<Type, string> typeNames = [];
    readonly Dictionary<string, Type?> typesWithMachines = [];
    readonly Dictionary<(Type Declared, Type Actual), bool> allowedTypes = [];

    public Session(Action<StateCodecs>? addCodecs)
    {
        Codecs = ReflectionCodecs.Create();
        addCodecs?.Invoke(Codecs);
        Codecs.Add(new ObjectCodec<StringBuilder>(VisitText));
        foreach (var type in Scalars.Types)
            Codecs.AddType(type);
        Statics = new(Codecs);
    }

    public StateCodecs Codecs { get; }

    public Statics Statics { get; }

    /// <summary>Objects outside the run, which its state may refer to and which are not saved with it.</summary>
    public List<object> Externals { get; } = [];

    /// <summary>What a restore could not check. The restored run has these among its warnings.</summary>
    public HashSet<string> Unchecked { get; } = [];

    /// <summary>False where every restore is into the same run, or into one that takes its place.</summary>
    public bool TracksOwners { get; init; } = true;

    /// <summary>A number that differs from one process to the next, as hash codes do. It is never 0.</summary>
    public static long HashProbe =>
        ((long)HashCode.Combine(1) << 32) | (uint)"probe".GetHashCode(StringComparison.Ordinal) | 1;

    public string NameOf(Type type)
    {
        if (typeNames.TryGetValue(type, out var name))
            return name;

        name = StateCodecs.NameOf(type);
        if (ReflectionCodecs.IsAvailable)
            name = StateMachines.NameOf(type);
        typeNames[type] = name;
        return name;
    }

    /// <summary>The type that a saved value has in this program, or null if none of that name fits its member.</summary>
    public Type? TypeOf(SavedNode node, Type declared)
    {
        declared = Nullable.GetUnderlyingType(declared) ?? declared;
        if (node.TypeName == NameOf(declared))
            return declared;

        // Asking for its codec has the catalog look in its assembly too.
        Codecs.Find(declared);
        if (FindType(node.TypeName) is { } named && declared.IsAssignableFrom(named))
            return named;
        return node.IsOfDeclaredType ? declared : null;
    }

    public void NoteOwner(object value, Simulator? run)
    {
        if (TracksOwners && run is not null)
            Owners.TryAdd(value, RunTokens.GetOrCreateValue(run));
    }

    /// <summary>Whether a static holds an object, or a run that has been saved or restored and is not this one.</summary>
    public bool IsForeign(object value, Simulator run) =>
        Statics.Holds(value)
        || (TracksOwners && Owners.TryGetValue(value, out var owner) && owner != RunTokens.GetOrCreateValue(run));

    /// <summary>Creates an object of a codec's type, with no state.</summary>
    public static object Create(ObjectCodec codec) =>
        codec.Type == typeof(StringBuilder) ? new StringBuilder() : codec.Create();

    /// <inheritdoc cref="ReflectionUse.Allows"/>
    public bool Allows(Type declared, Type actual)
    {
        if (declared == actual)
            return true;
        if (!allowedTypes.TryGetValue((declared, actual), out var isAllowed))
        {
            isAllowed = ReflectionUse.Allows(declared, actual);
            allowedTypes.Add((declared, actual), isAllowed);
        }
        return isAllowed;
    }

    Type? FindType(string name)
    {
        if (!name.Contains('{', StringComparison.Ordinal))
            return Codecs.FindType(name);
        if (!ReflectionCodecs.IsAvailable)
            throw new CheckpointException(
                "The checkpoint holds a method in mid-wait. Only reflection can restore one, and a trimmed or Native AOT program has none."
            );

        if (!typesWithMachines.TryGetValue(name, out var type))
        {
            type = StateMachines.FindType(name, Codecs);
            typesWithMachines[name] = type;
        }
        return type;
    }

    static void VisitText(ref StringBuilder builder, StateVisitor visitor)
    {
        var text = builder.ToString();
        visitor.Visit("Text", ref text);
        if (visitor.Purpose == VisitPurpose.Restore)
            builder.Clear().Append(text);
    }
}
