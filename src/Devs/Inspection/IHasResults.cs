namespace Devs.Inspection;

/// <summary>
/// A model, or something in a model's state, that measures the run. Reports and summaries show its figures, and look
/// no further into it.
/// </summary>
public interface IHasResults
{
    /// <summary>What it has measured up to the present clock. Reading it changes no run.</summary>
    ResultSet ReadResults();
}

/// <summary>What one station, resource or statistic has measured.</summary>
/// <param name="Kind">What it is, in a word or two, such as <c>station</c>.</param>
/// <param name="Figures">Its figures, the most telling first.</param>
public sealed record ResultSet(string Kind, IReadOnlyList<ResultFigure> Figures)
{
    /// <summary>The time from which the figures count, such as the end of a warm-up, if that is known.</summary>
    public double? Since { get; init; }

    /// <summary>What to chart over time. Every reading must give the same gauges in the same order.</summary>
    public IReadOnlyList<ResultGauge> Gauges { get; init; } = [];

    /// <summary>How its observations are distributed.</summary>
    public IReadOnlyList<ResultHistogram> Histograms { get; init; } = [];
}

/// <summary>One number of a <see cref="ResultSet"/>.</summary>
/// <param name="Name">What it is, such as <c>Mean wait</c>.</param>
/// <param name="Value">The number, or NaN if there were too few observations.</param>
/// <param name="Kind">How to write it.</param>
public readonly record struct ResultFigure(string Name, double Value, FigureKind Kind = FigureKind.Number);

/// <summary>A quantity that a trace reads between rounds, to chart it.</summary>
/// <param name="Name">What it is, such as <c>Queue</c>.</param>
/// <param name="Read">Gives the present value of a level, or the mean of the observations so far.</param>
/// <param name="Kind">How to write it.</param>
public sealed record ResultGauge(string Name, Func<double> Read, FigureKind Kind = FigureKind.Number)
{
    /// <summary>Gives the number of observations so far. It is null for a level.</summary>
    public Func<long>? Count { get; init; }

    /// <summary>The number of servers, if the level counts busy ones and there have always been this many.</summary>
    public int? Servers { get; init; }
}

/// <summary>The counts of some observations.</summary>
/// <param name="Name">What was observed, such as <c>Wait</c>.</param>
/// <param name="Bins">The bins, in order.</param>
/// <param name="Kind">How to write their edges.</param>
public sealed record ResultHistogram(string Name, IReadOnlyList<ResultBin> Bins, FigureKind Kind = FigureKind.Number);

/// <summary>A bin of a histogram. The outer ones may be endless.</summary>
/// <param name="From">Its lower edge, which it includes.</param>
/// <param name="To">Its upper edge.</param>
/// <param name="Count">How many observations lie in it.</param>
public readonly record struct ResultBin(double From, double To, long Count);

/// <summary>The ways to write a figure.</summary>
public enum FigureKind
{
    /// <summary>A plain number.</summary>
    Number,

    /// <summary>A length of time, in the model's unit.</summary>
    Duration,

    /// <summary>A share, of which 1 is the whole.</summary>
    Share,
}
