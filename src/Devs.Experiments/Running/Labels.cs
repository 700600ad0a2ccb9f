namespace Devs.Experiments.Running;

internal static class Labels
{
    /// <summary>A point as text that is the same in every culture. A record formats its members in the thread's.</summary>
    public static string Of<TPoint>(TPoint point)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return point?.ToString() ?? "";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
