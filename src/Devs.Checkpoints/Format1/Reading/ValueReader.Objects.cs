using System.Globalization;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Format1.Upgrading;

namespace Devs.Checkpoints.Format1.Reading;

// Classes and structs, which were stored field by field, and the methods of delegates.
internal sealed partial class ValueReader
{
    readonly Dictionary<(Type Named, string Layout), Type> checkedLayouts = [];
    readonly Dictionary<(Type Named, string Signature), Type> holders = [];

    // Such as "=Vip|-1|Shop.Kinds, Shop", with the index in an array.
    static SavedConstant ParseConstant(string text)
    {
        var parts = text[1..].Split('|', 3);
        var member = parts[0] is ['<', not '>', ..] ? parts[0][1..parts[0].LastIndexOf('>')] : parts[0];
        return new(StoredTypes.WithoutAssemblies(parts[2]), member, int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    StoredObject ObjectShell(Type type)
    {
        var text = Name();
        SavedConstant? constant = null;
        if (text.StartsWith('=') && !type.IsValueType)
        {
            constant = ParseConstant(text);
            if (!StoredLayout.Of(type).IsMutable || ReflectionCodecs.IsFramework(type.Assembly))
                return new(type, StoredLayout.Of(type)) { Constant = constant };
            text = Name();
        }

        if (!checkedLayouts.TryGetValue((type, text), out var actual))
            checkedLayouts[(type, text)] = actual = WithLayout(type, text);
        var layout = StoredLayout.Of(actual);
        return new(actual, layout) { Constant = constant, Values = new object?[layout.Fields.Length] };
    }

    /// <summary>
    /// The type itself or, for a closure that has been renumbered, the one that has the stored fields.
    /// </summary>
    Type WithLayout(Type type, string layout)
    {
        if (!CanBeStored(type))
            throw new CheckpointException(
                $"The checkpoint names the type {TypeNames.Of(type)} for {place}, which is not allowed."
            );

        var candidates = Lowered.IsClosure(type) ? CompilerNames.AndNamesakes(type) : [type];
        var what = Lowered.IsClosure(type) ? "a function that captured" : $"a {TypeNames.Of(type)} with the fields";
        return candidates.FirstOrDefault(candidate => StoredLayout.Of(candidate).Matches(layout))
            ?? throw place.Differs($"held {what} ({layout}), which are now ({StoredLayout.Of(type)})");
    }

    bool CanBeStored(Type type)
    {
        if (type.IsAssignableTo(typeof(DevsModel)) || type.IsAssignableTo(typeof(DevsPort)) || type.IsAbstract)
            return false;
        if (ReleasedTypes.IsOurs(type) || ImmutableCollections.IsPart(type))
            return true;
        return session.Codecs.Find(type) is ObjectCodec { Obstacle: null };
    }

    StoredCall Call()
    {
        var named = NamedType();
        var signature = Name();
        if (!holders.TryGetValue((named, signature), out var holder))
            holders[(named, signature)] = holder = HolderOf(named, signature);

        Type[] arguments = [.. Enumerable.Range(0, CompilerNames.ArityOf(signature)).Select(_ => NamedType())];
        return new(holder, signature, arguments, Value(holder.IsValueType ? typeof(object) : holder, isTarget: true));
    }

    static Type HolderOf(Type named, string signature)
    {
        if (!Assemblies.IsSimulationCode(named.Assembly) && named != typeof(Math) && named != typeof(MathF))
            throw new CheckpointException(
                $"The checkpoint names a method of {TypeNames.Of(named)}, {signature}, which is not allowed."
            );
        if (!Lowered.IsClosure(named))
            return named;
        return CompilerNames
            .AndNamesakes(named)
            .FirstOrDefault(closure => CompilerNames.MethodsNamed(closure, signature).Any())
            ?? named;
    }
}
