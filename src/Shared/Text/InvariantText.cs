using System.Globalization;

namespace Devs;

internal static class InvariantText
{
    /// <summary>What a value says of itself under the invariant culture.</summary>
    public static string? Of(object? value)
    {
        // A record's ToString takes no culture, and uses that of the thread.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return value?.ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
