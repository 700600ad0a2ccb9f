using System.Globalization;
using System.Numerics;
using Devs.Inspection;
using Devs.Tracing.Format;

namespace Devs.Tracing.Values;

/// <summary>The JSON of values that have no parts. It is the same in every culture.</summary>
internal static class Scalars
{
    /// <summary>Null if the value is not one of the plain kinds.</summary>
    public static string? JsonOf(object value) =>
        value switch
        {
            NoValue => "null",
            bool flag => flag ? "true" : "false",
            double real => Real(real),
            float real => Real(real),
            Half real => Real(real),
            char letter => Quote(letter.ToString()),
            Enum member => Quote(Enum.GetName(member.GetType(), member) ?? TextOf(member)),
            byte or sbyte or short or ushort or int or uint or long or ulong => Formatted(value, null),
            nint or nuint or decimal or Int128 or UInt128 or BigInteger => Formatted(value, null),
            DateTime or DateTimeOffset or DateOnly or TimeOnly => Quote(Formatted(value, "O")),
            DevsModel model => Quote(model.ModelPath),
            DevsPort port => Quote(port.ToString()),
            Delegate => Quote(TypeNames.Of(value.GetType())),
            _ => null,
        };

    /// <summary>
    /// What a value says of itself under the invariant culture, or its type if it has nothing to say.
    /// </summary>
    public static string TextOf(object value) =>
        InvariantText.Of(value) is { } text && text != value.GetType().ToString()
            ? text
            : TypeNames.Of(value.GetType());

    static string Quote(string text) => $"\"{JsonBuffer.Escape(text).Value}\"";

    static string Formatted(object value, string? format) =>
        ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);

    static string Real<T>(T real)
        where T : IFloatingPointIeee754<T> =>
        T.IsFinite(real)
            ? real.ToString(null, CultureInfo.InvariantCulture)
            : Quote(TraceText.Of(double.CreateTruncating(real)));
}
