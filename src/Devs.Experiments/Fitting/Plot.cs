using System.Text;
using static System.Net.WebUtility;

namespace Devs.Experiments.Fitting;

/// <summary>Bars, dots and lines between two axes, as SVG.</summary>
internal sealed class Plot
{
    const int Left = 62;
    const int Top = 10;
    const int Width = 300;
    const int Height = 220;

    static readonly int[] RoundFactors = [1, 2, 5, 10];

    readonly StringBuilder svg = new();
    readonly (string Title, double Min, double Max) across;
    readonly (string Title, double Min, double Max) up;

    public Plot((string Title, double Min, double Max) across, (string Title, double Min, double Max) up)
    {
        this.across = across;
        this.up = up;
        foreach (var tick in Ticks(across.Min, across.Max))
        {
            Write($"<line x1=\"{X(tick):F1}\" x2=\"{X(tick):F1}\" y1=\"{Top}\" y2=\"{Top + Height}\"/>");
            Write($"<text x=\"{X(tick):F1}\" y=\"{Top + Height + 17}\" text-anchor=\"middle\">{tick:G9}</text>");
        }
        foreach (var tick in Ticks(up.Min, up.Max))
        {
            Write($"<line x1=\"{Left}\" x2=\"{Left + Width}\" y1=\"{Y(tick):F1}\" y2=\"{Y(tick):F1}\"/>");
            Write($"<text x=\"{Left - 6}\" y=\"{Y(tick) + 4:F1}\" text-anchor=\"end\">{tick:G9}</text>");
        }
        Write($"<text x=\"{Left + (Width / 2)}\" y=\"{Top + Height + 37}\" text-anchor=\"middle\">");
        Write($"{HtmlEncode(across.Title)}</text>");
        Write($"<text transform=\"translate(11 {Top + (Height / 2)}) rotate(-90)\" text-anchor=\"middle\">");
        Write($"{HtmlEncode(up.Title)}</text>");
    }

    public void Bar(double from, double to, double height)
    {
        Write($"<rect x=\"{X(from) + 0.5:F1}\" width=\"{X(to) - X(from) - 1:F1}\" ");
        Write($"y=\"{Y(height):F1}\" height=\"{Y(0) - Y(height):F1}\"/>");
    }

    public void Dot(double x, double y) => Write($"<circle cx=\"{X(x):F1}\" cy=\"{Y(y):F1}\" r=\"2\"/>");

    public void Line(List<(double X, double Y)> points)
    {
        Write($"<polyline points=\"");
        points.ForEach(point => Write($"{X(point.X):F1},{Y(point.Y):F1} "));
        Write($"\"/>");
    }

    public string ToSvg(string name) =>
        Invariant($"<svg viewBox=\"0 0 {Left + Width + 18} {Top + Height + 44}\" role=\"img\" ")
        + $"aria-label=\"{HtmlEncode(name)}\">{svg}</svg>";

    static IEnumerable<double> Ticks(double min, double max)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10((max - min) / 7)));
        var step = power * RoundFactors.First(factor => factor * power * 7 >= max - min || factor == 10);
        var first = Math.Ceiling(min / step);
        return Enumerable.Range(0, 20).Select(tick => (first + tick) * step).TakeWhile(tick => tick <= max);
    }

    double X(double value) => Left + (Width * (value - across.Min) / (across.Max - across.Min));

    double Y(double value) => Top + (Height * (up.Max - value) / (up.Max - up.Min));

    void Write(FormattableString markup) => svg.Append(Invariant(markup));
}
