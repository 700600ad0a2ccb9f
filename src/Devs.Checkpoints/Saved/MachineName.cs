using System.Globalization;

namespace Devs.Checkpoints.Saved;

/// <summary>What stands, in braces, for the state machine of a method in the name of a type.</summary>
/// <param name="Owner">The full name of the user's type in which the method stands.</param>
/// <param name="Method">The name of the method in the source.</param>
/// <param name="Signature">The types of its parameters and its result.</param>
/// <param name="Build">Debug or Release.</param>
/// <param name="Code">The hash of its instructions.</param>
internal sealed record MachineName(string Owner, string Method, string Signature, string Build, string Code)
{
    /// <summary>How many lambdas before it are alike in all of that. Each has variables of its own.</summary>
    public int Twin { get; init; }

    /// <summary>Those of its class and then its own, in brackets. Empty if it has none.</summary>
    public string TypeArguments { get; init; } = "";

    /// <summary>The machine that a type is, by the name of the type. Null for any other type.</summary>
    public static MachineName? Of(string typeName) => typeName is ['{', .. var text, '}'] ? Parse(text) : null;

    /// <summary>The last machine in the name of a type, which has no other within it. Null if there is none.</summary>
    public static MachineName? FindLast(string typeName, out Range range)
    {
        var start = typeName.LastIndexOf('{');
        var end = typeName.IndexOf('}', start + 1) + 1;
        var isFound = start >= 0 && end > start;
        range = isFound ? start..end : default;
        return isFound ? Of(typeName[range]) : null;
    }

    public override string ToString() =>
        Invariant($"{{{Owner};{Method};{Signature};{Build};{Code};{Twin};{TypeArguments}}}");

    static MachineName Parse(string text)
    {
        if (text.Split(';', 7) is not [var owner, var method, var signature, var build, var code, var twin, var types])
            throw CheckpointException.Damaged("the name of a method is incomplete");
        return new(owner, method, signature, build, code)
        {
            Twin = int.Parse(twin, CultureInfo.InvariantCulture),
            TypeArguments = types,
        };
    }
}
