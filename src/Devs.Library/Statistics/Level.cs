using System.Runtime.CompilerServices;
using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// A quantity that holds between changes, such as the length of a queue. It is 0 from time 0, unless it is started
/// otherwise.
/// </summary>
[State]
public sealed partial class Level : IStatistic, IHasResults
{
    DevsModel? clock;
    double since;
    double changedAt;

    // The integral of the value, from since to changedAt.
    double area;

    /// <summary>A level that is 0 at first.</summary>
    public Level() { }

    /// <summary>A level that has this value at first.</summary>
    public Level(double value) => Value = Require.Finite(value);

    /// <summary>The present value.</summary>
    public double Value { get; private set; }

    /// <summary>The greatest value that has lasted for some time, or that it has now.</summary>
    public double Max
    {
        // Neither is NaN, and Math.Max would spend time on allowing for that.
        get => double.MaxNative(field, Value);
        private set;
    } = double.NegativeInfinity;

    /// <summary>
    /// The mean, weighted by time, up to the present clock. Before any time has passed it is the value.
    /// </summary>
    public double Mean
    {
        get
        {
            var now = clock?.Now ?? since;
            if (now <= since)
                return Value;
            return (area + (Value * (now - changedAt))) / (now - since);
        }
    }

    /// <summary>The time from which it measures.</summary>
    internal double Since => since;

    /// <summary>Begins at the present time, as a model that is added during a run should.</summary>
    public void Start(DevsModel model, double value = 0)
    {
        Value = Require.Finite(value);
        clock = model;
        Reset(model.Now);
    }

    /// <summary>Changes the value.</summary>
    /// <param name="model">The model whose clock it follows: <c>this</c>.</param>
    /// <param name="value">The new value.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(DevsModel model, double value)
    {
        clock ??= model;
        if (value == Value)
            return;

        Advance(model.Now);
        Value = Require.Finite(value);
    }

    /// <inheritdoc/>
    public void Reset(double now)
    {
        since = now;
        changedAt = now;
        area = 0;
        Max = double.NegativeInfinity;
    }

    /// <summary>Its figures, rounded, such as <c>mean 1.25, max 3, latest 0</c>.</summary>
    public override string ToString() => FigureList.Of(Figures());

    ResultSet IHasResults.ReadResults() =>
        new("level", Figures()) { Since = since, Gauges = [new("Level", () => Value)] };

    /// <summary>For a level that has been started, and a count that is known to differ from its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ChangeAt(double now, int count)
    {
        Advance(now);
        Value = count;
    }

    ResultFigure[] Figures() => [new(nameof(Mean), Mean), new(nameof(Max), Max), new("Latest", Value)];

    /// <summary>Adds the time for which the present value has lasted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Advance(double now)
    {
        while (Profiling.AtOnce) { } // Never loops: it makes the JIT profile this method.
        if (now <= changedAt)
            return;

        var maxWithValue = Max;
        area += Value * (now - changedAt);
        changedAt = now;
        Max = maxWithValue;
    }
}
