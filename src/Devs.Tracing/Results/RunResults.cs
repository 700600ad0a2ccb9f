using Devs.Inspection;
using Devs.Tracing.Results;

namespace Devs.Tracing;

/// <summary>What the stations, resources, tallies and levels of a run have measured.</summary>
public sealed class RunResults
{
    /// <summary>The most results that are listed.</summary>
    internal const int MaxItems = 1_000;

    internal RunResults(IReadOnlyList<RunResult> items, long leftOut)
    {
        Items = items;
        LeftOut = leftOut;
    }

    /// <summary>The first 1,000 results, in the order in which the models and their members are declared.</summary>
    public IReadOnlyList<RunResult> Items { get; }

    /// <summary>How many more there were.</summary>
    public long LeftOut { get; }

    internal static RunResults None { get; } = new([], 0);

    /// <summary>Reads every <see cref="IHasResults"/> that is a model of the run, or that a model's state shows.</summary>
    public static RunResults Of(Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        var found = new ResultFinder().FindIn(simulator.Inspect().Root);
        var items = found.Take(MaxItems).Select(source => new RunResult(source, source.Read())).ToList();
        return new(items, found.Count - items.Count);
    }
}

/// <summary>What one station, resource or statistic has measured.</summary>
public sealed class RunResult
{
    internal RunResult(string modelPath, string? member, string kind)
    {
        ModelPath = modelPath;
        Member = member;
        Kind = kind;
    }

    internal RunResult(ResultSource source, ResultSet results)
        : this(source.Model.ModelPath, source.Member, results.Kind)
    {
        Figures = results.Figures;
        Since = results.Since;
        Histograms = results.Histograms;
    }

    /// <summary>The path of the model that it is, or that holds it.</summary>
    public string ModelPath { get; }

    /// <summary>In a trace, the <see cref="TraceModel.Id"/> of that model.</summary>
    public long? ModelId { get; internal init; }

    /// <summary>The member that holds it, such as <c>wards[2].Beds</c>, or null if it is the model itself.</summary>
    public string? Member { get; }

    /// <summary>The path of the model, and then the member.</summary>
    public string Path => Member is null ? ModelPath : $"{ModelPath}.{Member}";

    /// <inheritdoc cref="ResultSet.Kind"/>
    public string Kind { get; }

    /// <inheritdoc cref="ResultSet.Figures"/>
    public IReadOnlyList<ResultFigure> Figures { get; internal init; } = [];

    /// <inheritdoc cref="ResultSet.Since"/>
    public double? Since { get; internal init; }

    /// <inheritdoc cref="ResultSet.Histograms"/>
    public IReadOnlyList<ResultHistogram> Histograms { get; internal init; } = [];

    /// <summary>In a trace, its history. Only the first 100 results have one.</summary>
    public IReadOnlyList<ResultSeries> Series { get; internal init; } = [];
}

/// <summary>A quantity over a whole trace, in at most 512 equal spans of time. A span with no value has NaN.</summary>
public sealed class ResultSeries
{
    internal ResultSeries(string name, FigureKind kind)
    {
        Name = name;
        Kind = kind;
    }

    /// <summary>What it is, such as <c>Queue</c>.</summary>
    public string Name { get; }

    /// <summary>How to write its values.</summary>
    public FigureKind Kind { get; }

    /// <summary>The length of a span. The first begins at <see cref="TraceHeader.Time"/>.</summary>
    public double Width { get; internal init; }

    /// <summary>For each span, the mean of a level over time, or the mean of the observations made in it.</summary>
    public IReadOnlyList<double> Means { get; internal init; } = [];

    /// <summary>For each span, what the mean is over: a length of time, or a number of observations.</summary>
    public IReadOnlyList<double> Weights { get; internal init; } = [];

    /// <summary>For each span, the greatest value of a level that lasted for some time. Observations have none.</summary>
    public IReadOnlyList<double> Peaks { get; internal init; } = [];
}
