using System.Collections.ObjectModel;
using System.Reflection;
using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Format1.Upgrading;

/// <summary>
/// Turns stored values into saved ones. Every node's content waits in a queue, so none needs a deep stack.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed partial class ValueUpgrader
{
    readonly Dictionary<StoredNode, SavedNode> nodes = [];
    readonly Dictionary<Type, string> typeNames = [];
    readonly Dictionary<Enum, SavedEnum> enums = [];
    readonly Dictionary<FieldInfo, (string? Name, bool IsEvent)> declarations = [];
    readonly Queue<Action> contents = [];

    public SavedHashCache? HashCache { get; private set; }

    /// <summary>The user's enums that have been met. The file has only their numbers.</summary>
    public IEnumerable<Type> UsersEnums =>
        enums.Keys.Select(member => member.GetType()).Distinct().Where(type => !IsFixedEnum(type));

    /// <summary>Upgrades the members of a model. <see cref="Finish"/> completes them.</summary>
    public void UpgradeState(SavedModel model, Type type, List<StoredMember> members)
    {
        model.State.IsState = members.Count != 0;
        foreach (var (name, value) in new StockState(this, new(model, "its state")).OfModel(type, members))
            AddMember(model.State, name, Declarations.FieldOf(type, name), value, new(model, name));
    }

    /// <summary>Upgrades a value. <see cref="Finish"/> completes it.</summary>
    public object? Upgrade(object? value, Place place)
    {
        if (value is Enum member)
        {
            if (!enums.TryGetValue(member, out var named))
                enums[member] = named = new(NameOf(member.GetType()), member.ToString());
            return named;
        }
        if (value is not StoredNode stored)
            return value;
        if (nodes.TryGetValue(stored, out var saved))
            return saved;

        nodes[stored] = saved = Create(stored);
        saved.IsOfDeclaredType = stored.IsOfDeclaredType;
        contents.Enqueue(() => Fill(saved, stored, place));
        return saved;
    }

    /// <summary>
    /// Fills every node that has been met. Events go last, since only the rest tells who belongs to the run.
    /// </summary>
    public void Finish()
    {
        while (contents.TryDequeue(out var fill) || events.TryDequeue(out fill))
            fill();
    }

    static bool IsFixedEnum(Type type) =>
        ReflectionCodecs.IsFramework(type.Assembly)
        || type.Assembly.GetName().Name is "Devs" or "Devs.Library" or "Devs.Checkpoints";

    string NameOf(Type type)
    {
        if (!typeNames.TryGetValue(type, out var name))
            typeNames[type] = name = ReleasedTypes.NameOf(type);
        return name;
    }

    SavedNode Create(StoredNode stored)
    {
        var name = NameOf(stored.Type);
        return stored switch
        {
            StoredArray array => new SavedArray(name, array.Lengths) { IsState = array.Items.Length != 0 },
            StoredCollection collection => new SavedCollection(name) { IsState = true, Gaps = collection.Gaps },
            StoredDelegate => new SavedFunction(name),
            StoredText text => new SavedObject(name) { IsState = true, Members = { new("Text", text.Text) } },
            _ when ImmutableCollections.Includes(stored.Type) => new SavedCollection(name) { IsInline = true },
            StoredObject { Values: null } when Lowered.DefinitionOf(stored.Type) == typeof(ReadOnlyCollection<>) =>
                EmptyReadOnlyCollection(stored.Type),
            StoredObject { Values: null } constant => new SavedOpaque(name) { Constant = constant.Constant },
            _ => new SavedObject(name)
            {
                IsInline = stored.Type.IsValueType,
                Constant = ((StoredObject)stored).Constant,
            },
        };
    }

    // The statics of .NET itself are no constants today.
    SavedObject EmptyReadOnlyCollection(Type type)
    {
        var items = new StoredArray(type.GenericTypeArguments[0].MakeArrayType(), [0]);
        return new(NameOf(type)) { Members = { new(StoredLayout.Of(type).Fields[0].Name, Create(items)) } };
    }

    void Fill(SavedNode node, StoredNode source, Place place)
    {
        switch (node, source)
        {
            case (SavedArray saved, StoredArray stored):
                saved.Items = stored.Items is object?[] items ? UpgradeAll(items, place) : stored.Items;
                break;
            case (SavedCollection saved, StoredCollection stored):
                saved.Comparer = Upgrade(stored.Comparer, place);
                saved.Items = UpgradeAll(stored.Items, place);
                break;
            case (SavedCollection saved, StoredObject stored):
                var listed = ImmutableCollections.ItemsOf(stored);
                saved.IsDefault = listed is null;
                saved.Items = UpgradeAll(listed ?? [], place);
                break;
            case (SavedFunction saved, StoredDelegate stored):
                saved.Calls.AddRange(stored.Calls.Select(call => UpgradeCall(call, place)));
                break;
            case (SavedObject saved, StoredObject { Values: not null } stored):
                FillMembers(saved, stored, place);
                break;
        }
    }

    object?[] UpgradeAll(IEnumerable<object?> items, Place place) => [.. items.Select(item => Upgrade(item, place))];

    void FillMembers(SavedObject saved, StoredObject stored, Place place)
    {
        if (new StockState(this, place).OfObject(stored) is { } content)
        {
            saved.IsState = true;
            saved.Members.Add(content);
            return;
        }

        // A base class's members go first.
        saved.IsState = stored.Layout.IsMutable && saved.Constant is null;
        var levels = stored.Layout.Fields.Zip(stored.Values!).GroupBy(member => member.First.Level).Reverse();
        foreach (var (field, value) in levels.SelectMany(level => level))
            AddMember(saved, field.Name, field.Info, value, place);
        saved.Members.AddRange(StockState.NewMembersOf(stored));
        NoteHashCache(saved, stored.Type, place);
    }

    void AddMember(SavedObject holder, string name, FieldInfo? field, object? value, Place place)
    {
        (string? Name, bool IsEvent) today = (name, false);
        if (field is not null && !declarations.TryGetValue(field, out today))
            declarations[field] = today = (Declarations.SavedNameOf(field), Declarations.IsEvent(field));
        if (today.Name is not null)
            holder.Members.Add(
                new(
                    today.Name,
                    today.IsEvent
                        ? UpgradeEvent(field!.FieldType, (StoredDelegate?)value, place)
                        : Upgrade(value, place)
                )
            );
    }

    void NoteHashCache(SavedObject saved, Type type, Place place)
    {
        if (HashCache is not null || saved.Constant is not null || ReleasedTypes.IsOurs(type))
            return;
        if (HashCaches.MemberOf(type) is { } member && saved.Members.Exists(stored => stored.Name == member))
            HashCache = new($"{place}{place.Of(type, member).Detail}", Probe: 0);
    }
}
