using System.Diagnostics;

namespace Devs.Experiments.Benchmarks;

/// <summary>
/// Spreads 60 slots over the buffers of the <see cref="Line"/>, and compares with the best known way.
/// </summary>
static class BufferStudy
{
    const int Slots = 60;
    const int Budget = 5_000;
    const int Seeds = 5;
    const int WarmUp = 300;
    const int Length = 2_000;
    const double AllowedGap = 0.01;

    static readonly int BufferCount = Line.Machines.Length - 1;

    /// <returns>The exit code: 1 if any optimization falls short by more than 1%.</returns>
    public static async Task<int> RunAsync()
    {
        var judgingTimes = LineRecurrence.DrawTimes(parts: 10_000_000, seed: 0);
        var best = FindBestKnown().MaxBy(Judge)!;
        var most = Judge(best);
        Console.WriteLine($"best known: {Describe(best)}");
        Console.WriteLine($"even: {Describe([.. Enumerable.Repeat(Slots / BufferCount, BufferCount)])}");

        var buffers = Factor.Split("buffers", Slots, BufferCount);
        var worstGap = 0.0;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var clock = Stopwatch.StartNew();
            var results = await Optimization(buffers, seed).RunAsync();
            var found = results.Best.Get(buffers);
            worstGap = Math.Max(worstGap, GapOf(found));
            Console.WriteLine(
                $"seed {seed}: {Describe(found)}; confirmed as {results["throughput"]}; "
                    + $"{results.DesignsTried} designs, {results.Runs} runs, {clock.Elapsed.TotalSeconds:F0} s"
            );
        }
        return worstGap <= AllowedGap ? 0 : 1;

        double Judge(int[] design) => LineRecurrence.Throughput(design, judgingTimes);

        double GapOf(int[] design) => 1 - (Judge(design) / most);

        string Describe(int[] design) =>
            $"[{string.Join(' ', design)}] gives {Judge(design):F4}, {GapOf(design):P2} short";
    }

    static Optimization<Line> Optimization(Factor<int[]> buffers, int seed) =>
        new Optimization<Line>(design => new(design.Get(buffers), parts: WarmUp + Length))
        {
            Factors = [buffers],
            Budget = Budget,
            WarmUp = WarmUp,
            Until = WarmUp + Length,
            Seed = seed,
        }
            .Measure("throughput", line => line.Finished / (double)Length)
            .Maximize("throughput");

    /// <summary>Climbs from each design that gives all the slots to one buffer, on times of its own.</summary>
    static List<int[]> FindBestKnown()
    {
        const int Parts = 500_000;
        long evaluations = 0;
        List<int[]> summits = [];
        for (var buffer = 0; buffer < BufferCount; buffer++)
        {
            var start = new int[BufferCount];
            start[buffer] = Slots;
            summits.Add(
                LineRecurrence.Climb(start, LineRecurrence.DrawTimes(Parts, seed: buffer + 1), ref evaluations)
            );
            Console.WriteLine($"climb {buffer + 1} ends at [{string.Join(' ', summits[^1])}]");
        }
        Console.WriteLine($"The climbs tried {evaluations:N0} designs, on {Parts:N0} parts each.");
        return summits;
    }
}
