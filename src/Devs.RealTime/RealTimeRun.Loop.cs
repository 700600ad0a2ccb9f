using System.Diagnostics;

namespace Devs.RealTime;

public sealed partial class RealTimeRun
{
    // How long a cancelled run may go on, to reach the inputs that it has accepted.
    static readonly TimeSpan MaxCatchUp = TimeSpan.FromSeconds(1);

    readonly Dictionary<DevsPort, string> portNames = [];
    long rounds;

    // The tick of the last input that the simulator was given. After a run, it is set only if that was not reached.
    ulong? lastInputTick;
    Exception? failure;

    bool IsInputAhead => simulator.Inspect().NextTick <= lastInputTick;

    /// <summary>
    /// Runs each round when the clock reaches its time, up to and including a time. It can be called again to go on.
    /// </summary>
    /// <param name="until">The model's time at which to return. By default it runs until it is cancelled.</param>
    /// <param name="cancellationToken">Ends the run between two rounds, once it has reached the accepted inputs.</param>
    /// <exception cref="LateException">A round was too late, and the policy is to fail.</exception>
    /// <exception cref="SimulationException">The model failed.</exception>
    public async Task RunAsync(double until = double.PositiveInfinity, CancellationToken cancellationToken = default)
    {
        Change(() =>
        {
            if (isRunning)
                throw new InvalidOperationException("It is running already.");

            // The last round may have come at the nearest tick, just after that time.
            var run = simulator.Inspect();
            var isPresentTick = until >= 0 && run.Scale.Nearest(until) == run.Tick;
            if (!(until >= simulator.Now || isPresentTick))
                throw new ArgumentOutOfRangeException(
                    nameof(until),
                    until,
                    Invariant($"That time has passed: the clock stands at {simulator.Now}.")
                );
            isRunning = true;
            hasEnded = false;
            failure = null;
            pace.Limit = until;
            pace.SkipTo(simulator.Now);
        });

        Exception? fault = null;
        try
        {
            // A model that cannot keep up never waits, and must not keep the caller's thread.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            await LoopToEnd(until, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception thrown) when (thrown is not OperationCanceledException)
        {
            fault = thrown;
            throw;
        }
        finally
        {
            outputs.Close(fault);
            Change(() => End(fault));
        }
    }

    void End(Exception? fault)
    {
        isRunning = false;
        failure = fault;
        if (fault is SimulationException || !IsInputAhead)
            lastInputTick = null;
        if (fault is null)
            return;

        while (blocked.TryDequeue(out var input))
            input.Taken.TrySetException(Refusal(fault));
    }

    string? DescribeUndeliveredInputs()
    {
        lock (gate)
        {
            if (isRunning)
                return null;
            if (failure is not null && waiting.Count != 0)
                return Invariant($"its real-time run failed before {waiting.Count} accepted inputs had entered it");
            if (IsInputAhead)
                return "its real-time run ended before it reached some accepted inputs, which are scheduled; run on";
            if (!hasEnded || waiting.Count == 0)
                return null;
            return Invariant($"{waiting.Count} inputs came after its real-time run had ended; ")
                + "only another RunAsync delivers them";
        }
    }

    async Task LoopToEnd(double until, CancellationToken cancellation)
    {
        try
        {
            await Loop(until, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            AdmitLastInputs();
            if (lastInputTick is { } tick)
                CatchUp(Math.Min(tick, simulator.Inspect().HorizonOf(until)), MaxCatchUp);
            throw;
        }

        // An input may have come since the last round was planned.
        AdmitLastInputs();
        CatchUp(simulator.Inspect().HorizonOf(until), TimeSpan.MaxValue);
        simulator.RunUntil(until, CancellationToken.None);
    }

    /// <summary>
    /// Gives the simulator every input that waits, for its round or for room. Later ones come after the end.
    /// </summary>
    void AdmitLastInputs()
    {
        lock (gate)
        {
            hasEnded = true;
            while (waiting.Count != 0)
                AdmitNext();
        }
    }

    /// <summary>Runs the rounds up to a tick that has passed. Streams keep their outputs for the readers.</summary>
    void CatchUp(ulong lastTick, TimeSpan limit)
    {
        outputs.Attach();
        var run = simulator.Inspect();
        var started = Stopwatch.GetTimestamp();
        while (run.NextTick <= lastTick && Stopwatch.GetElapsedTime(started) < limit && simulator.Step())
            rounds++;
    }

    async Task Loop(double until, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            await outputs.Deliver(cancellation).ConfigureAwait(false);
            alarm.Reset();
            var (next, wait) = PlanNextRound(until);
            if (wait > TimeSpan.Zero)
            {
                await Sleep(next, wait, cancellation).ConfigureAwait(false);
                continue;
            }

            outputs.Attach();
            if (simulator.NextEventTime > until)
                return;
            CheckLateness(next, lateness: -wait);
            simulator.Step();
            rounds++;
        }
    }

    /// <summary>Lets in the inputs that come no later than the next round.</summary>
    /// <returns>The time of that round or of the end, and how long it is until then.</returns>
    (double Next, TimeSpan Wait) PlanNextRound(double until)
    {
        lock (gate)
        {
            if (!isPaused)
                AdmitDueInputs(until);
            var next = Math.Min(until, simulator.NextEventTime);
            return (next, pace.Until(next));
        }
    }

    void AdmitDueInputs(double until)
    {
        // Under Classic DEVS each input takes a round. Admitting one at a time keeps the others within the capacity.
        var maxInputs = simulator.Semantics == Semantics.Classic ? 1 : Capacity;
        for (var taken = 0; taken < maxInputs; taken++)
        {
            if (!waiting.TryPeek(out var input) || input.Time > Math.Min(until, simulator.NextEventTime))
                return;
            AdmitNext();
        }
    }

    void AdmitNext()
    {
        var input = waiting.Dequeue();
        input = input with { Time = Math.Max(input.Time, simulator.Now) };
        input.Enter(simulator);
        lastInputTick = simulator.Inspect().HorizonOf(input.Time);
        if (RecordsInputs)
            recording.Add(new(input.Time, NameOf(input.Port), input.Value, rounds));
        UnblockInputs();
    }

    string NameOf(DevsPort port)
    {
        if (!portNames.TryGetValue(port, out var name))
        {
            name = port.Inspect().Name!;
            portNames.Add(port, name);
        }
        return name;
    }

    void UnblockInputs()
    {
        while (waiting.Count < Capacity && blocked.TryDequeue(out var input))
        {
            // Its caller may have cancelled.
            if (input.Taken.TrySetResult())
                waiting.Enqueue(new(input.Port, input.Value, pace.Now));
        }
    }

    async Task Sleep(double next, TimeSpan wait, CancellationToken cancellation)
    {
        var spin = Spin > TimeSpan.Zero && Spin < TimeSpan.FromDays(1) ? Spin + TimerStep : Spin;
        if (wait > spin)
        {
            await alarm.Wait(wait - spin, isOver: () => TimeLeft() <= spin, cancellation).ConfigureAwait(false);
            return;
        }
        while (TimeLeft() > TimeSpan.Zero && !alarm.IsSet && !cancellation.IsCancellationRequested)
            Thread.SpinWait(20);

        TimeSpan TimeLeft()
        {
            lock (gate)
                return pace.Until(next);
        }
    }

    void CheckLateness(double time, TimeSpan lateness)
    {
        lock (gate)
            meter.Add(lateness, isTooLate: lateness > Tolerance);
        if (lateness <= Tolerance)
            return;
        Late?.Invoke(time, lateness);
        if (WhenLate == LatePolicy.Fail)
            throw new LateException(time, lateness, Tolerance);
    }
}
