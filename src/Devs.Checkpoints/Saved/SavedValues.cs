namespace Devs.Checkpoints.Saved;

// A saved value is null, one of the Scalars as itself, a SavedModel, or one of the types in this file. Values that
// were one object in the run are one object here, so sharing and cycles are kept.

/// <summary>An object, array, collection or function.</summary>
/// <param name="typeName">As <see cref="StateCodecs.NameOf"/> gives it, but for a <see cref="MachineName"/>.</param>
internal abstract class SavedNode(string typeName)
{
    public string TypeName => typeName;

    /// <summary>Whether its type was the one that its member is declared with, so that the type may be renamed.</summary>
    public bool IsOfDeclaredType { get; set; }

    /// <summary>Whether it was a struct or another value with no identity, which is stored where it stands.</summary>
    public bool IsInline { get; init; }

    /// <summary>Whether it was a struct in a box, which several members may share.</summary>
    public bool IsBoxed { get; set; }

    /// <summary>Whether the run can change its own members or items. A setting and an immutable object are no state.</summary>
    public bool IsState { get; set; }

    /// <summary>The static readonly member that holds it, if one does.</summary>
    public SavedConstant? Constant { get; set; }

    /// <summary>The values that it holds.</summary>
    public abstract IEnumerable<object?> Parts { get; }
}

internal readonly record struct SavedMember(string Name, object? Value);

internal sealed class SavedObject(string typeName) : SavedNode(typeName)
{
    /// <summary>A base class's first. Two may have one name, if the base class's is private.</summary>
    public List<SavedMember> Members { get; } = [];

    /// <summary>The version of each class in its chain that has one, by the class's bare name.</summary>
    public List<(string ClassName, int Version)>? Versions { get; set; }

    public override IEnumerable<object?> Parts => Members.Select(member => member.Value);
}

internal sealed class SavedArray(string typeName, int[] lengths) : SavedNode(typeName)
{
    public int[] Lengths => lengths;

    /// <summary>In row-major order. It is an array of the item type itself where <see cref="Scalars.IsPacked"/>.</summary>
    public Array Items { get; set; } = Array.Empty<object?>();

    public override IEnumerable<object?> Parts => Items as object?[] ?? [];
}

internal sealed class SavedCollection(string typeName) : SavedNode(typeName)
{
    /// <summary>Whether it is the <see cref="CollectionCodec.Default"/> of a struct.</summary>
    public bool IsDefault { get; set; }

    /// <summary>Null for the default one.</summary>
    public object? Comparer { get; set; }

    /// <summary>As <see cref="CollectionCodec.ItemsOf"/> gives them.</summary>
    public object?[] Items { get; set; } = [];

    /// <summary>For a hash table, the places in its order that its next additions will take.</summary>
    public int[] Gaps { get; set; } = [];

    public override IEnumerable<object?> Parts => Items.Prepend(Comparer);
}

/// <summary>A part of a setting that cannot be stored. Only its type is known.</summary>
internal sealed class SavedOpaque(string typeName) : SavedNode(typeName)
{
    public override IEnumerable<object?> Parts => [];
}

/// <summary>A delegate or, for an event, those of its subscribers that belong to the run.</summary>
internal sealed class SavedFunction(string typeName) : SavedNode(typeName)
{
    public bool IsEvent { get; init; }

    public List<SavedCall> Calls { get; } = [];

    public override IEnumerable<object?> Parts => Calls.SelectMany(call => call.Scopes.Prepend(call.Target));
}

/// <summary>One method of a delegate.</summary>
/// <param name="Method">Null if it is not known which.</param>
/// <param name="Target">The object whose method it is. Null for a static method, and for a lambda's own closure.</param>
/// <param name="Scopes">The variables that a lambda uses, by their names in the source, the innermost scope first.</param>
internal sealed record SavedCall(SavedMethod? Method, object? Target, List<SavedObject> Scopes);

/// <summary>A method, with none of the names that a compiler makes up.</summary>
/// <param name="Owner">The full name of the user's type in which it stands.</param>
/// <param name="Name">Its name or, for a lambda, that of the member in which it stands.</param>
/// <param name="Signature">The types of its parameters and its result.</param>
/// <param name="TypeArguments">Those of its class, and then its own.</param>
/// <param name="Code">What tells a lambda from others. Null for a named method.</param>
internal sealed record SavedMethod(
    string Owner,
    string Name,
    string Signature,
    string[] TypeArguments,
    CodeFingerprint? Code
)
{
    /// <summary>What comes before the number of a lambda that has the same code as another in its member.</summary>
    public const char TwinMark = '#';

    public static string InWords(SavedMethod? method) =>
        method switch
        {
            null => "a function",
            { Code: null } => $"{method.Owner}.{method.Name}",
            _ when method.Name.Split(TwinMark)[0] is ".ctor" or ".cctor" or "Main" => $"a lambda of {method.Owner}",
            _ => $"a lambda in {method.Owner}.{method.Name.Split(TwinMark)[0]}",
        };
}

/// <summary>Two hashes of a lambda's instructions.</summary>
/// <param name="Outline">Of the constants, members and arithmetic in it, which Debug and Release builds share.</param>
/// <param name="Exact">Of all its instructions in their order.</param>
/// <param name="IsOptimized">Whether the compiler optimized it.</param>
/// <param name="Release">The version of its assembly.</param>
internal sealed record CodeFingerprint(ulong Outline, ulong Exact, bool IsOptimized, string Release);

/// <summary>A member of an enum, or several flags, by name. A value that has none is given as a number.</summary>
internal sealed record SavedEnum(string TypeName, string Name);

/// <summary>A static member, by the full name of its class. The index is that in its array, or -1.</summary>
internal sealed record SavedConstant(string Owner, string Member, int Index)
{
    public override string ToString() => Index < 0 ? $"{Owner}.{Member}" : Invariant($"{Owner}.{Member}[{Index}]");
}

/// <summary>A port, by its name in <see cref="ModelView.Ports"/>.</summary>
internal sealed record SavedPort(SavedModel Model, string Name);

/// <summary>A random stream, with its named substreams.</summary>
internal sealed class SavedStream(UInt128 position)
{
    public UInt128 Position => position;

    public List<(string Name, SavedStream Stream)> Substreams { get; } = [];
}

/// <summary>The hash of a large setting.</summary>
internal sealed record SavedFingerprint(UInt128 Hash);

/// <summary>An object outside the run that a snapshot refers to, by its number.</summary>
internal sealed record SavedExternal(int Number);

/// <summary>A member that an earlier format did not keep. It stays as the constructor left it.</summary>
internal sealed class SavedUnknown
{
    public static readonly SavedUnknown Value = new();
}
