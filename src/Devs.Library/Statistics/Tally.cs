using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Devs.Inspection;

namespace Devs.Library;

/// <summary>Sums up a series of observations. Where there are too few for a figure, it is NaN.</summary>
[State(typeof(Quantiles), typeof(Histogram))]
public partial class Tally : IStatistic, IHasResults
{
    double mean;

    // The sum of the squared distances from the mean.
    double squares;
    double min = double.PositiveInfinity;
    double max = double.NegativeInfinity;

    // These two only label the results, so a checkpoint does without them.
    [Transient]
    double? resetAt;

    [Transient]
    FigureKind kind;

    /// <summary>The number of observations.</summary>
    public long Count { get; private set; }

    /// <summary>Their mean.</summary>
    [State]
    public double Mean => Count > 0 ? mean : double.NaN;

    /// <summary>Their sample variance.</summary>
    public double Variance => Count > 1 ? squares / (Count - 1) : double.NaN;

    /// <summary>The root of the variance.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The least.</summary>
    [State]
    public double Min => Count > 0 ? min : double.NaN;

    /// <summary>The greatest.</summary>
    [State]
    public double Max => Count > 0 ? max : double.NaN;

    /// <summary>Takes an observation, which must be finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value) => Add(Require.Finite(value), magnitude: 0);

    /// <summary>
    /// Takes the time since an earlier <see cref="DevsModel.Now"/>. Unlike <c>Add(Now - start)</c>, it lets a
    /// <see cref="Histogram"/> allow for the rounding of the two times, and reports give the figures their unit.
    /// </summary>
    /// <param name="model">The model whose clock it reads: <c>this</c>.</param>
    /// <param name="start">The earlier time.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSince(DevsModel model, double start)
    {
        ArgumentNullException.ThrowIfNull(model);
        var now = model.Now;
        var value = now - start;
        kind = FigureKind.Duration;
        Add(Require.Finite(value), magnitude: now);
    }

    /// <inheritdoc/>
    public void Reset(double now)
    {
        resetAt = now;
        Count = 0;
        mean = 0;
        squares = 0;
        min = double.PositiveInfinity;
        max = double.NegativeInfinity;
        Forget();
    }

    /// <summary>
    /// Its figures, rounded, such as <c>count 3, mean 2.333, standard deviation 1.528, min 1, max 4</c>.
    /// </summary>
    public override string ToString() =>
        Count == 0 ? "no observations" : FigureList.Of(Figures().OrderBy(figure => figure.Name != nameof(Count)));

    [SuppressMessage("Design", "CA1033", Justification = "A visible member could clash with one of the user's.")]
    ResultSet IHasResults.ReadResults() =>
        new("tally", Figures())
        {
            Since = resetAt,
            Gauges = [new(nameof(Mean), () => Mean, kind) { Count = () => Count }],
            Histograms = AllBins() is { } bins ? [new("Value", bins, kind)] : [],
        };

    /// <summary>Takes the time between two readings of a clock, which need no check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void AddDifference(double now, double start) => Add(now - start, magnitude: now);

    /// <summary>Takes an observation that is the difference of two rounded numbers of at most this magnitude.</summary>
    private protected virtual void Note(double value, double magnitude) { }

    private protected virtual void Forget() { }

    private protected virtual ResultFigure[] Figures() =>
        [
            Figure(nameof(Mean), Mean),
            Figure("Standard deviation", StandardDeviation),
            Figure(nameof(Min), Min),
            Figure(nameof(Max), Max),
            new(nameof(Count), Count),
        ];

    /// <summary>A figure in the unit of the observations.</summary>
    private protected ResultFigure Figure(string name, double value) => new(name, value, kind);

    private protected virtual ResultBin[]? AllBins() => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Add(double value, double magnitude)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        // Welford's update, which loses nothing to cancellation.
        var count = Count + 1;
        var step = value - mean;
        var newMean = mean + (step / count);
        Count = count;
        mean = newMean;
        squares += step * (value - newMean);
        if (value < min)
            min = value;
        if (value > max)
            max = value;

        // Most tallies are plain ones, and the test costs less than the call.
        if (GetType() != typeof(Tally))
            Note(value, magnitude);
    }
}
