using Devs.Inspection;

namespace Devs.Library;

/// <summary>Writes what a statistic says of itself.</summary>
internal static class FigureList
{
    public static string Of(IEnumerable<ResultFigure> figures) =>
        string.Join(
            ", ",
            from figure in figures
            where !double.IsNaN(figure.Value)
            select $"{figure.Name.ToLowerInvariant()} {Rounded.Of(figure.Value)}"
        );
}
