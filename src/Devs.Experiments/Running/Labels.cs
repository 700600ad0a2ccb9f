namespace Devs.Experiments.Running;

internal static class Labels
{
    /// <summary>A point as text that is the same in every culture.</summary>
    public static string Of<TPoint>(TPoint point) => InvariantText.Of(point) ?? "";
}
