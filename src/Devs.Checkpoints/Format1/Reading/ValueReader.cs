using System.Numerics;
using System.Text;
using Devs.Checkpoints.Files;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Format1.Reading;

/// <summary>
/// Reads the values of format 1, which only their declared types make sense of. It creates none of the user's objects.
/// An object's shell comes at once and its content waits in a queue, so a long chain needs no deep stack.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed partial class ValueReader(
    Stream stream,
    NameTable names,
    StoredTypes types,
    Session session,
    StoredModels models
) : BinaryReader(stream, Encoding.UTF8, leaveOpen: true)
{
    // What precedes a reference. Anything greater is the number of a known object, counted from FirstKnown.
    const int Nothing = 0;
    const int OfNamedType = 2;
    const int Port = 3;
    const int FirstKnown = 4;

    const int MaxNesting = 200;

    static readonly StringComparer[] Comparers =
    [
        StringComparer.Ordinal,
        StringComparer.OrdinalIgnoreCase,
        StringComparer.InvariantCulture,
        StringComparer.InvariantCultureIgnoreCase,
    ];

    readonly List<object> known = [];
    readonly Queue<StoredNode> waiting = [];
    Place place = new(Model: null, "A value");
    int nesting;

    public void Register(object value) => known.Add(value);

    public int Number() => Read7BitEncodedInt();

    /// <summary>A count of items, each of which takes at least a byte.</summary>
    public int Count() => Fitting(Number());

    public string Name() => names.All[Number()];

    public Type NamedType() => types.Find(Name());

    public T[] Several<T>(Func<T> read) => [.. Enumerable.Range(0, Count()).Select(_ => read())];

    public SavedPort ReadPort() =>
        Value(typeof(DevsPort)) as SavedPort ?? throw CheckpointException.Damaged("a port is missing");

    /// <summary>A value with all that it leads to.</summary>
    public object? Whole(Type declared, Place owner)
    {
        place = owner;
        var value = Value(declared);
        while (waiting.TryDequeue(out var next))
            Content(next);
        return value;
    }

    int Fitting(double count) =>
        count >= 0 && count <= BaseStream.Length - BaseStream.Position
            ? (int)count
            : throw CheckpointException.Damaged("a count exceeds the file");

    object? Value(Type declared, bool isTarget = false)
    {
        if (Nullable.GetUnderlyingType(declared) is { } inner)
            return ReadBoolean() ? Value(inner) : null;

        if (++nesting > MaxNesting)
            throw CheckpointException.Damaged("its values are nested too deep");
        var value = declared.IsValueType ? NewValue(declared, isOfDeclaredType: true) : Reference(declared, isTarget);
        nesting--;
        return value;
    }

    object? Reference(Type declared, bool isTarget)
    {
        var tag = Number();
        if (tag == Nothing)
            return null;
        if (tag >= FirstKnown)
            return known[tag - FirstKnown];

        object value;
        if (tag == Port)
        {
            var owner =
                Value(typeof(DevsModel)) as SavedModel ?? throw CheckpointException.Damaged("a port has no model");
            value = new SavedPort(owner, models.PortsOf(owner)[Number()].Name);
        }
        else
        {
            var type = tag == OfNamedType ? NamedType() : declared;

            // The target of a static method is its first argument.
            if (!ReflectionUse.Allows(declared, type) && !(isTarget && ReflectionUse.Allows(typeof(object), type)))
                throw new CheckpointException(
                    $"The checkpoint names the type {TypeNames.Of(type)} for {place}, which is not allowed."
                );
            value = NewValue(type, type == declared && !isTarget);
        }

        if (value is not string)
            Register(value);
        return value;
    }

    object NewValue(Type type, bool isOfDeclaredType)
    {
        if (RawBytes.AppliesTo(type))
            return RawBytes.Read(this, type);
        if (type == typeof(string))
            return Text();
        if (type == typeof(BigInteger))
            return new BigInteger(Convert.FromHexString((string)Value(typeof(string))!));
        if (Array.Exists(Comparers, comparer => comparer.GetType() == type))
            return Comparers[Number()];

        var node = Shell(type);
        node.IsOfDeclaredType = isOfDeclaredType;
        if (type.IsValueType)
            Content(node);
        else
            waiting.Enqueue(node);
        return node;
    }

    string Text() => (string)Scalars.OfType(typeof(string))!.Read(this);

    StoredNode Shell(Type type)
    {
        if (type == typeof(StringBuilder))
            return new StoredText(Text());
        if (type.IsArray)
            return new StoredArray(type, [.. Enumerable.Range(0, type.GetArrayRank()).Select(_ => Number())]);
        if (type.IsSubclassOf(typeof(MulticastDelegate)))
            return new StoredDelegate(
                type,
                Several(Call) is [_, ..] calls ? calls : throw CheckpointException.Damaged("a delegate has no method")
            );
        if (Collections.TryGetValue(Lowered.DefinitionOf(type), out var comparer))
            return new StoredCollection(type, Value(ComparerTypeOf(type, comparer)));
        return ObjectShell(type);
    }

    void Content(StoredNode node)
    {
        switch (node)
        {
            case StoredArray array:
                Items(array);
                break;
            case StoredCollection collection:
                Items(collection);
                break;
            case StoredObject { Values: { } values } stored:
                for (var index = 0; index < values.Length; index++)
                    values[index] = Value(stored.Layout.Fields[index].Type);
                break;
        }
    }
}
