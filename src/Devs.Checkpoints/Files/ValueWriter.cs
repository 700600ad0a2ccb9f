namespace Devs.Checkpoints.Files;

/// <summary>Writes saved values in format 2. The content of an object follows the value that first led to it.</summary>
internal sealed class ValueWriter(Stream stream, NameTable names)
    : BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true)
{
    readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
    readonly Queue<SavedNode> waiting = [];

    /// <summary>Gives the next number to a model, a stream or an object.</summary>
    public void Register(object value) => numbers.Add(value, numbers.Count);

    public void Count(int count) => Write7BitEncodedInt(count);

    public void Name(string name) => Count(names.NumberOf(name));

    public void Reference(object registered) => Count(numbers[registered]);

    public void Bits(UInt128 bits)
    {
        Write((ulong)bits);
        Write((ulong)(bits >> 64));
    }

    public void Several<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Count(items.Count);
        foreach (var item in items)
            write(item);
    }

    public void Port(SavedPort port)
    {
        Reference(port.Model);
        Name(port.Name);
    }

    /// <summary>Writes a value with all that it leads to.</summary>
    public void Whole(object? value)
    {
        Value(value);
        Drain();
    }

    public void WholeMembers(SavedObject saved)
    {
        Content(saved);
        Drain();
    }

    static NodeFlags FlagsOf(SavedNode node) =>
        (node.IsOfDeclaredType ? NodeFlags.IsOfDeclaredType : 0)
        | (node.IsInline ? NodeFlags.IsInline : 0)
        | (node.IsState ? NodeFlags.IsState : 0)
        | (node is SavedCollection { IsDefault: true } ? NodeFlags.IsDefault : 0)
        | (node.IsBoxed ? NodeFlags.IsBoxed : 0)
        | (node.Constant is null ? 0 : NodeFlags.IsConstant);

    static Tag TagOf(object? value) =>
        value switch
        {
            null => Tag.Null,
            SavedObject => Tag.Object,
            SavedEnum => Tag.Enum,
            SavedArray => Tag.Array,
            SavedCollection => Tag.Collection,
            SavedFunction function => function.IsEvent ? Tag.Event : Tag.Function,
            SavedOpaque => Tag.Opaque,
            SavedModel => Tag.Model,
            SavedPort => Tag.Port,
            SavedStream => Tag.Stream,
            SavedExternal => Tag.External,
            SavedFingerprint => Tag.Fingerprint,
            _ => Tag.Scalar,
        };

    void Drain()
    {
        while (waiting.TryDequeue(out var node))
            Content(node);
    }

    void Value(object? value)
    {
        if (value is SavedNode known && numbers.TryGetValue(known, out var number))
        {
            Write((byte)Tag.Known);
            Count(number);
            return;
        }

        Write((byte)TagOf(value));
        switch (value)
        {
            case null:
                break;
            case SavedNode node:
                Node(node);
                break;
            case SavedEnum member:
                Name(member.TypeName);
                Name(member.Name);
                break;
            case SavedModel or SavedStream:
                Reference(value);
                break;
            case SavedPort port:
                Port(port);
                break;
            case SavedExternal external:
                Count(external.Number);
                break;
            case SavedFingerprint fingerprint:
                Bits(fingerprint.Hash);
                break;
            default:
                var scalar = Scalars.Of(value)!;
                Write(scalar.Number);
                scalar.Write(this, value);
                break;
        }
    }

    void Node(SavedNode node)
    {
        Name(node.TypeName);
        Write((byte)FlagsOf(node));
        if (node.Constant is { } constant)
        {
            Name(constant.Owner);
            Name(constant.Member);
            Count(constant.Index);
        }
        if (node is SavedArray array)
            Several(array.Lengths, Count);

        if (node.IsInline)
        {
            Content(node);
            if (node.IsBoxed)
                Register(node);
            return;
        }
        Register(node);
        waiting.Enqueue(node);
    }

    void Content(SavedNode node)
    {
        switch (node)
        {
            case SavedObject saved:
                Members(saved);
                break;
            case SavedArray { Items: object?[] items }:
                Write(false);
                Array.ForEach(items, Value);
                break;
            case SavedArray packed:
                Write(true);
                Write(Scalars.OfType(packed.Items.GetType().GetElementType()!)!.Number);
                Write(Scalars.BytesOf(packed.Items));
                break;
            case SavedCollection collection:
                Value(collection.Comparer);
                Several(collection.Items, Value);
                Several(collection.Gaps, Count);
                break;
            case SavedFunction function:
                Several(function.Calls, Call);
                break;
        }
    }

    void Members(SavedObject saved)
    {
        Count(saved.Versions?.Count ?? 0);
        foreach (var (className, version) in saved.Versions ?? [])
        {
            Name(className);
            Count(version);
        }

        Count(saved.Members.Count);
        foreach (var (name, value) in saved.Members)
        {
            Name(name);
            Value(value);
        }
    }

    void Call(SavedCall call)
    {
        Write(call.Method is not null);
        if (call.Method is { } method)
            Method(method);
        Value(call.Target);
        Several(call.Scopes, Value);
    }

    void Method(SavedMethod method)
    {
        Name(method.Owner);
        Name(method.Name);
        Name(method.Signature);
        Several(method.TypeArguments, Name);
        Write(method.Code is not null);
        if (method.Code is not { } code)
            return;

        Write(code.Outline);
        Write(code.Exact);
        Write(code.IsOptimized);
        Name(code.Release);
    }
}
