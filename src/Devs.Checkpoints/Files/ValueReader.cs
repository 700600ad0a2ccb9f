namespace Devs.Checkpoints.Files;

/// <summary>The mirror of <see cref="ValueWriter"/>.</summary>
internal sealed class ValueReader(Stream stream, NameTable names)
    : BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true)
{
    readonly List<object> registered = [];
    readonly Dictionary<(int Type, int Member), SavedEnum> enums = [];
    readonly Queue<SavedNode> waiting = [];
    int nesting;

    public void Register(object value) => registered.Add(value);

    public int Number() => Read7BitEncodedInt();

    /// <summary>A count of items, each of which takes at least a byte.</summary>
    public int Count() => Fitting(Number());

    public string Name() => names.All[Number()];

    public T Reference<T>() => (T)registered[Number()];

    public UInt128 Bits()
    {
        var low = ReadUInt64();
        return new(ReadUInt64(), low);
    }

    public T[] Several<T>(Func<T> read) => Several(Count(), read);

    public SavedPort Port() => new(Reference<SavedModel>(), Name());

    public object? Whole()
    {
        var value = Value();
        Drain();
        return value;
    }

    public void WholeMembers(SavedObject saved)
    {
        Content(saved);
        Drain();
    }

    static T[] Several<T>(int count, Func<T> read)
    {
        var items = new T[count];
        for (var index = 0; index < count; index++)
            items[index] = read();
        return items;
    }

    int Fitting(double count) =>
        count >= 0 && count <= BaseStream.Length - BaseStream.Position
            ? (int)count
            : throw CheckpointException.Damaged("a count exceeds the file");

    void Drain()
    {
        while (waiting.TryDequeue(out var node))
            Content(node);
    }

    object? Value()
    {
        var tag = (Tag)ReadByte();
        return tag switch
        {
            Tag.Null => null,
            Tag.Scalar => Scalars.Shared(Scalars.ByNumber(ReadByte()).Read(this)),
            Tag.Enum => EnumMember(),
            Tag.Model => Reference<SavedModel>(),
            Tag.Port => Port(),
            Tag.Stream => Reference<SavedStream>(),
            Tag.External => new SavedExternal(Number()),
            Tag.Fingerprint => new SavedFingerprint(Bits()),
            Tag.Known => Reference<SavedNode>(),
            _ => Node(tag),
        };
    }

    SavedEnum EnumMember()
    {
        var type = Number();
        var member = Number();
        if (!enums.TryGetValue((type, member), out var saved))
        {
            saved = new(names.All[type], names.All[member]);
            enums.Add((type, member), saved);
        }
        return saved;
    }

    SavedNode Node(Tag tag)
    {
        var type = Name();
        var flags = (NodeFlags)ReadByte();
        var isInline = flags.HasFlag(NodeFlags.IsInline);
        var constant = flags.HasFlag(NodeFlags.IsConstant) ? new SavedConstant(Name(), Name(), Number()) : null;
        SavedNode node = tag switch
        {
            Tag.Object => new SavedObject(type) { IsInline = isInline },
            Tag.Array => new SavedArray(type, Several(Number)),
            Tag.Collection => new SavedCollection(type)
            {
                IsInline = isInline,
                IsDefault = flags.HasFlag(NodeFlags.IsDefault),
            },
            Tag.Function or Tag.Event => new SavedFunction(type) { IsInline = isInline, IsEvent = tag == Tag.Event },
            Tag.Opaque => new SavedOpaque(type) { IsInline = isInline },
            _ => throw CheckpointException.Damaged("it has a value of no known kind"),
        };
        node.IsOfDeclaredType = flags.HasFlag(NodeFlags.IsOfDeclaredType);
        node.IsState = flags.HasFlag(NodeFlags.IsState);
        node.IsBoxed = flags.HasFlag(NodeFlags.IsBoxed);
        node.Constant = constant;
        if (!node.IsInline)
        {
            Register(node);
            waiting.Enqueue(node);
            return node;
        }

        if (++nesting > Saving.ValueSaver.MaxNesting + 1)
            throw CheckpointException.Damaged("its values are nested too deep");
        Content(node);
        nesting--;
        if (node.IsBoxed)
            Register(node);
        return node;
    }

    void Content(SavedNode node)
    {
        switch (node)
        {
            case SavedObject saved:
                Members(saved);
                break;
            case SavedArray array:
                var isPacked = ReadBoolean();
                var count = Fitting(array.Lengths.Aggregate(1.0, (items, length) => items * length));
                array.Items = isPacked ? Packed(count) : Several(count, Value);
                break;
            case SavedCollection collection:
                collection.Comparer = Value();
                collection.Items = Several(Value);
                collection.Gaps = Several(Number);
                break;
            case SavedFunction function:
                function.Calls.AddRange(Several(Call));
                break;
        }
    }

    void Members(SavedObject saved)
    {
        for (var count = Count(); count > 0; count--)
            (saved.Versions ??= []).Add((Name(), Number()));

        var members = Count();
        saved.Members.Capacity = members;
        for (; members > 0; members--)
            saved.Members.Add(new(Name(), Value()));
    }

    Array Packed(int count)
    {
        var type = Scalars.ByNumber(ReadByte()).PackedArray
            ?? throw CheckpointException.Damaged("an array has an impossible type");
        var items = Array.CreateInstanceFromArrayType(type, count);
        ReadExactly(Scalars.BytesOf(items));
        return items;
    }

    SavedCall Call() => new(ReadBoolean() ? Method() : null, Value(), [.. Several(Value).Cast<SavedObject>()]);

    SavedMethod Method() => new(Name(), Name(), Name(), Several(Name), ReadBoolean() ? Code() : null);

    CodeFingerprint Code() => new(ReadUInt64(), ReadUInt64(), ReadBoolean(), Name());
}
