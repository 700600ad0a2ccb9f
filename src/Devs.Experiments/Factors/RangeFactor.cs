using System.Numerics;

namespace Devs.Experiments;

/// <summary>Evenly spaced numbers. They are worked out as decimals, so that three steps of 0.1 read 0.3.</summary>
internal sealed class RangeFactor<T> : Factor<T>
    where T : struct, INumber<T>
{
    const double MaxSize = 1e15;
    const double MinStep = 1e-15;
    const double MaxSteps = 1e12;

    // Noise keeps a search from telling the last few of many levels apart.
    const int EdgePercent = 1;

    readonly decimal low;
    readonly decimal high;
    readonly decimal step;
    readonly long last;

    public RangeFactor(string name, double low, double high, double? step, string? unit)
        : base(name, unit)
    {
        if (!(low <= high && low >= -MaxSize && high <= MaxSize))
        {
            throw new ArgumentException(
                Invariant($"The factor \"{name}\" goes from {low} to {high}. ")
                    + "The lower end must come first, and both must be within ±1E+15."
            );
        }

        this.low = (decimal)low;
        this.high = (decimal)high;
        var spacing = step ?? (double)DefaultStep(this.high - this.low);
        var finest = Math.Max(MinStep, Math.Max(Math.Abs(low), Math.Abs(high)) / MaxSteps);
        if (!(spacing >= finest && spacing <= MaxSize))
        {
            throw new ArgumentException(
                Invariant($"The factor \"{name}\" has a step of {spacing}, but needs one from {finest:G3} to 1E+15.")
            );
        }

        this.step = (decimal)spacing;
        last = (long)Math.Ceiling((this.high - this.low) / this.step);
    }

    internal override BigInteger Count => last + 1;

    internal override IEnumerable<object> Levels
    {
        get
        {
            for (long index = 0; index <= last; index++)
                yield return LevelAt(index);
        }
    }

    internal override object Middle => LevelAt(last / 2);

    internal override (object Low, object High) Ends => (LevelAt(0), LevelAt(last));

    internal override IEnumerable<(string Name, double Value)> CoordinatesOf(object level) => [(Name, IndexOf(level))];

    internal override string TextOf(object level) => Invariant($"{level}");

    internal override object? Parse(string text)
    {
        if (!double.TryParse(text, CultureInfo.InvariantCulture, out var number) || !(Math.Abs(number) <= MaxSize))
            return null;
        var level = LevelAt(IndexOf((decimal)number));
        return TextOf(level) == text ? level : null;
    }

    internal override string Describe()
    {
        var range = $"{Show(low)} to {Show(high)}";
        return step == 1 ? range : $"{range}, in steps of {Show(step)}";

        string Show(decimal number) => Output.Figures.Exact((double)number, Unit);
    }

    internal override string? EdgeOf(object level)
    {
        var index = IndexOf(level);
        var fromEnd = Math.Min(index, last - index);
        if (last == 0 || fromEnd > last * EdgePercent / 100)
            return null;
        return $"{(fromEnd == 0 ? "at" : "near")} the {(index == fromEnd ? "lower" : "upper")} end of its range";
    }

    internal override object Draw(RandomStream random) => LevelAt((long)(random.NextDouble() * (last + 1)));

    internal override object Mutate(object level, double reach, RandomStream random)
    {
        var index = IndexOf(level);
        var goesUp = index == 0 || (index != last && random.Bernoulli(0.5));
        var steps = Steps.Draw(last, reach, random);
        return LevelAt(goesUp ? index + steps : index - steps);
    }

    internal override object Blend(object first, object second, double weight, RandomStream random) =>
        LevelAt(IndexOf(first) + Steps.Round(weight * (IndexOf(second) - IndexOf(first)), random));

    internal override object Numbered(long index) => LevelAt(index);

    static decimal DefaultStep(decimal range)
    {
        var step = 1e12m;
        while (range != 0 && step * 1000 > range && step > (decimal)MinStep)
            step /= 10;
        return step;
    }

    // An index beyond an end gives that end. Adding 0 turns -0 into 0.
    T LevelAt(long index) => T.CreateChecked(index >= last ? high : low + (Math.Max(0, index) * step)) + T.Zero;

    long IndexOf(object level) => IndexOf(decimal.CreateChecked((T)level));

    long IndexOf(decimal number) => number >= high ? last : (long)Math.Round((Math.Max(low, number) - low) / step);
}
