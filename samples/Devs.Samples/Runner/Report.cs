namespace Devs.Samples;

/// <summary>Prints each result of a sample, and whether it is the expected one.</summary>
public sealed class Report(TextWriter output, ReportPage? page = null)
{
    public int Passed { get; private set; }

    public int Failed { get; private set; }

    /// <summary>Offers a run for the web page, if one was asked for. The page shows the first that is offered.</summary>
    /// <param name="simulator">The run, before it starts.</param>
    /// <param name="maxTransitions">How many the page replays. Its results cover the whole run all the same.</param>
    public Simulator Watch(Simulator simulator, long maxTransitions = 20_000)
    {
        page?.Watch(simulator, new() { MaxTransitions = maxTransitions });
        return simulator;
    }

    public void That(string claim, bool holds)
    {
        output.WriteLine($"  {(holds ? "ok   " : "WRONG")} {claim}");
        if (holds)
            Passed++;
        else
            Failed++;
    }

    public void Equal<T>(string what, T actual, T expected) =>
        Compare(what, $"{actual}", $"{expected}", EqualityComparer<T>.Default.Equals(actual, expected));

    /// <summary>Checks a statistic, which may miss its theoretical value by the given fraction.</summary>
    public void Near(string what, double actual, double theory, double within) =>
        That(
            $"{what}: {actual:F3}, in theory {theory:F3} ± {within * theory:F3}",
            Math.Abs(actual - theory) <= within * Math.Abs(theory)
        );

    /// <summary>Checks a statistic that has no formula against another simulator.</summary>
    public void Agrees(string what, double actual, SimPyFigure expected) =>
        That(
            $"{what}: {actual:F3}, in SimPy {expected.Mean:F3} ± {expected.Tolerance:F3}",
            Math.Abs(actual - expected.Mean) <= expected.Tolerance
        );

    /// <summary>Checks everything that passed a port, in order.</summary>
    public void Messages<T>(string what, IEnumerable<Timed<T>> recorded, params (double Time, T Value)[] expected)
    {
        (double, T)[] actual = [.. recorded.Select(message => (message.Time, message.Value))];
        Compare(what, Describe(actual), Describe(expected), actual.SequenceEqual(expected));
    }

    void Compare(string what, string actual, string expected, bool same) =>
        That(same ? $"{what}: {actual}" : $"{what}: {actual}, but expected {expected}", same);

    static string Describe<T>((double Time, T Value)[] messages) =>
        messages is []
            ? "nothing"
            : string.Join(", ", messages.Select(message => $"{message.Value} at {message.Time}"));
}
