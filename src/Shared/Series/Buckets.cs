namespace Devs.Tracing;

/// <summary>
/// A quantity over time, as one number for each of a bounded count of equal spans. The spans double as the run goes on,
/// so its length need not be known. An empty span is NaN.
/// </summary>
internal sealed class Buckets(double origin, Func<double, double, double> merge)
{
    public const int Count = 512;

    readonly double[] values = [.. Enumerable.Repeat(double.NaN, Count)];

    public double Width { get; private set; } = Math.ScaleB(1, -64);

    public static double Sum(double a, double b) => a + b;

    public void Add(double time, double value) => Put(IndexOf(time), value);

    /// <summary>Adds a value that held from one time to another.</summary>
    public void Hold(double from, double to, double value)
    {
        for (int last = IndexOf(to), index = IndexOf(from); index <= last; index++)
            Put(index, value);
    }

    /// <summary>Adds to each span its overlap with an interval, times a value.</summary>
    public void Spread(double from, double to, double value = 1)
    {
        for (int last = IndexOf(to), index = IndexOf(from); index <= last; index++)
        {
            var overlap = Math.Min(to - origin, (index + 1) * Width) - Math.Max(from - origin, index * Width);
            Put(index, value * overlap);
        }
    }

    /// <summary>
    /// The spans up to a time. All that share an origin have the same width once they have been read up to the same
    /// time.
    /// </summary>
    public double[] UpTo(double end) => values[..(IndexOf(end) + 1)];

    int IndexOf(double time)
    {
        while (time - origin >= Count * Width)
        {
            for (var index = 0; index < Count; index++)
                values[index] = index < Count / 2 ? Merge(values[2 * index], values[(2 * index) + 1]) : double.NaN;
            Width *= 2;
        }

        return (int)((time - origin) / Width);
    }

    void Put(int index, double value) => values[index] = Merge(values[index], value);

    double Merge(double a, double b) =>
        double.IsNaN(a) ? b
        : double.IsNaN(b) ? a
        : merge(a, b);
}
