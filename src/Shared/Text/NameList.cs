using System.Globalization;

namespace Devs;

/// <summary>Lists names in a message, which stays short however many there are.</summary>
internal static class NameList
{
    /// <summary>Such as "none", "a, b" or "a, b and 7 more".</summary>
    public static string Of(IEnumerable<string> names, int maxListed = 12)
    {
        var all = names.ToList();
        if (all.Count == 0)
            return "none";

        var listed = string.Join(", ", all.Take(maxListed));
        if (all.Count <= maxListed)
            return listed;
        return $"{listed} and {(all.Count - maxListed).ToString("N0", CultureInfo.InvariantCulture)} more";
    }
}
