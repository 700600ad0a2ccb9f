using System.Diagnostics;
using Devs.Hosting.Terminals;

namespace Devs.Hosting.Running;

/// <summary>Runs a simulator in slices of wall time, between which it is safe to look at.</summary>
/// <param name="simulator">The run.</param>
/// <param name="terminal">Gives the length of a slice, and interruptions.</param>
/// <param name="until">The last time to run.</param>
/// <param name="steps">The most rounds to run, or null.</param>
/// <param name="pausesAfterRound">
/// Is asked after each round. Without it and without steps, the engine runs at full speed.
/// </param>
internal sealed class Driver(
    Simulator simulator,
    Terminal terminal,
    double until,
    long? steps,
    Func<bool>? pausesAfterRound
)
{
    /// <summary>The rounds that it has played one by one.</summary>
    public long Rounds { get; private set; }

    /// <param name="betweenSlices">Gets a line that says how far the run has come.</param>
    public Ending Run(Action<string> betweenSlices)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            using var slice = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interruption.Token);
            slice.CancelAfter(terminal.Pulse);
            if (RunSlice(slice.Token) is { } ending)
                return ending;
            if (terminal.Interruption.Token.IsCancellationRequested)
                return Ending.Interrupted;
            betweenSlices(Progress(Stopwatch.GetElapsedTime(started)));
        }
    }

    Ending? RunSlice(CancellationToken slice)
    {
        if (steps is not null || pausesAfterRound is not null)
        {
            var run = simulator.Inspect();
            var last = run.HorizonOf(until);
            for (; run.NextTick <= last && double.IsFinite(simulator.NextEventTime); Rounds++)
            {
                if (Rounds == steps)
                    return Ending.ReachedSteps;
                if (slice.IsCancellationRequested)
                    return null;
                simulator.Step();
                if (pausesAfterRound?.Invoke() == true)
                    return Ending.Paused;
            }
        }

        try
        {
            simulator.RunUntil(until, slice);
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        return double.IsFinite(simulator.NextEventTime) ? Ending.ReachedTime : Ending.NothingScheduled;
    }

    string Progress(TimeSpan spent)
    {
        var done = Math.Max(simulator.Now / until, Rounds / (double)(steps ?? long.MaxValue));
        var share = steps is null && double.IsInfinity(until) ? "" : Invariant($"{Math.Floor(100 * done)}%, ");
        var now = simulator.Calendar?.Format(simulator.Now) ?? Invariant($"time {simulator.Now:0.###}");
        return Invariant($"{share}{now}, {simulator.Transitions:N0} transitions, {spent.TotalSeconds:0} s");
    }
}
