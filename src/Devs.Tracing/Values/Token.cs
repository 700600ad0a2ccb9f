using System.Runtime.CompilerServices;

namespace Devs.Tracing.Values;

internal enum TokenKind : byte
{
    /// <summary>The JSON of a value with no parts, in <see cref="Token.Content"/>.</summary>
    Literal,

    /// <summary>A string, in <see cref="Token.Content"/>.</summary>
    Text,

    /// <summary>A <see cref="long"/>, in <see cref="Token.Bits"/>.</summary>
    Integer,

    /// <summary>A <see cref="double"/>, in <see cref="Token.Bits"/>.</summary>
    Real,

    /// <summary>An enum in <see cref="Token.Bits"/>, with the function that gives its JSON as content.</summary>
    Enum,

    /// <summary>A field that was not read again, because it cannot change.</summary>
    Unchanged,

    // From here on, the tokens of the value's parts follow.
    Record,
    Dictionary,
    List,
}

/// <summary>
/// A captured value that has not been turned into text. Tokens lie in depth-first order, so a value with all its parts
/// is a span of them.
/// </summary>
internal struct Token
{
    /// <summary>Its name or key, if it is part of a record or dictionary.</summary>
    public string? Name;

    public object? Content;

    public long Bits;

    /// <summary>How many tokens the value takes, this one included.</summary>
    public int Size;

    public TokenKind Kind;

    public readonly bool HasParts => Kind >= TokenKind.Record;

    /// <summary>The value that starts at a position.</summary>
    public static ReadOnlySpan<Token> ValueAt(ReadOnlySpan<Token> tokens, int start) =>
        tokens.Slice(start, tokens[start].Size);

    public static bool AreEqual(ReadOnlySpan<Token> first, ReadOnlySpan<Token> second)
    {
        if (first.Length != second.Length)
            return false;

        for (var index = 0; index < first.Length; index++)
        {
            if (!first[index].IsSameAs(in second[index]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly bool IsSameAs(in Token other) =>
        Bits == other.Bits
        && Kind == other.Kind
        && Size == other.Size
        && ((ReferenceEquals(Name, other.Name) && Content == other.Content) || HasSameTextAs(other));

    [MethodImpl(MethodImplOptions.NoInlining)]
    readonly bool HasSameTextAs(in Token other) => Name == other.Name && Equals(Content, other.Content);
}
