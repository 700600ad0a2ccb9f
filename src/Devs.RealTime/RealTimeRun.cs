namespace Devs.RealTime;

// What a user sets and calls. The loop is in the other part.

/// <summary>
/// Runs a simulator against a clock. Every member may be used from any thread, but the simulator must be left alone
/// while it runs.
/// </summary>
public sealed partial class RealTimeRun
{
    readonly Simulator simulator;
    readonly Pace pace;
    readonly Alarm alarm;
    readonly LatenessMeter meter = new();
    readonly OutputStreams outputs;
    readonly List<RecordedInput> recording = [];

    // Guards the pace, the meter, the recording and the fields below. An input is stamped and queued under one hold
    // of the lock, so the queue is in the order of time.
    readonly Lock gate = new();
    readonly Queue<LiveInput> waiting = [];
    readonly Queue<BlockedInput> blocked = [];
    bool isRunning;
    bool isPaused;

    // From when a run has taken its last input until the next run starts.
    bool hasEnded;

    /// <summary>Prepares a run. The clock starts with <see cref="RunAsync"/>.</summary>
    /// <param name="simulator">The simulator, which goes on from its present time.</param>
    /// <param name="unit">How long one unit of the model's time lasts.</param>
    /// <param name="timeProvider">The clock. By default, the system's.</param>
    public RealTimeRun(Simulator simulator, TimeSpan unit, TimeProvider? timeProvider = null)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(unit, TimeSpan.Zero);
        timeProvider ??= TimeProvider.System;
        this.simulator = simulator;
        pace = new(timeProvider, unit, simulator.Now);
        alarm = new(timeProvider);
        TimerStep = Alarm.StepOf(timeProvider, OperatingSystem.IsWindows());
        outputs = new(simulator);

        // A simulator may have several real-time runs, and each needs a subject of its own.
        simulator.Inspect().Root.WarnIf($"inputs {Guid.NewGuid()}", DescribeUndeliveredInputs);
    }

    /// <summary>
    /// Reports each round that is later than the <see cref="Tolerance"/>, with its time and its lateness. It is raised
    /// on the run's thread.
    /// </summary>
    public event Action<double, TimeSpan>? Late;

    /// <summary>How late a round may be. By default 100 ms.</summary>
    public TimeSpan Tolerance { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>What happens beyond the tolerance.</summary>
    public LatePolicy WhenLate { get; init; }

    /// <summary>
    /// How long before a deadline the run stops sleeping and polls the clock, which is more punctual and takes a core.
    /// By default, not at all. On Windows the run adds 16 ms, since a sleep there can last that much too long.
    /// </summary>
    public TimeSpan Spin { get; init; }

    /// <summary>How much too long a sleep can last.</summary>
    internal TimeSpan TimerStep { get; init; }

    /// <summary>How long a caller waits for room after a run has ended.</summary>
    internal TimeSpan MaxWaitForNextRun { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// How many inputs may wait for their rounds, and how many outputs for the reader of a stream. By default 1,024.
    /// </summary>
    public int Capacity
    {
        get;
        init
        {
            if (value <= 0)
                throw new ArgumentOutOfRangeException(nameof(Capacity), value, "It must be positive.");
            field = value;
        }
    } = 1024;

    /// <summary>
    /// Whether <see cref="Inputs"/> keeps every input. By default it does, and so grows without bound.
    /// </summary>
    public bool RecordsInputs { get; init; } = true;

    /// <summary>The model's time by the clock. The simulator lags it by the lateness.</summary>
    public double Now
    {
        get
        {
            lock (gate)
                return pace.Now;
        }
    }

    /// <summary>How many times faster than its unit says the model's time passes.</summary>
    public double Speed
    {
        get
        {
            lock (gate)
                return pace.Speed;
        }
        set
        {
            if (value is not (> 0 and <= double.MaxValue))
                throw new ArgumentOutOfRangeException(nameof(value), value, "A speed is positive and finite.");
            Change(() => pace.Speed = value);
        }
    }

    /// <summary>How late the rounds have been.</summary>
    public Lateness Lateness
    {
        get
        {
            lock (gate)
                return meter.Summary();
        }
    }

    /// <summary>
    /// How many inputs have been accepted and have not entered the model. Those given after a run wait for the next,
    /// and are reported in <see cref="Simulator.Warnings"/> until then.
    /// </summary>
    public int WaitingInputs
    {
        get
        {
            lock (gate)
                return waiting.Count;
        }
    }

    /// <summary>The inputs that have entered the model so far, for <see cref="Replay"/>.</summary>
    public IReadOnlyList<RecordedInput> Inputs
    {
        get
        {
            lock (gate)
                return [.. recording];
        }
    }

    /// <summary>
    /// Repeats a live session at full speed, round for round, on a new simulator that is set up as the live one was.
    /// </summary>
    /// <remarks>It returns once the last input is injected. Run the simulator on from there.</remarks>
    public static void Replay(IEnumerable<RecordedInput> inputs, Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(simulator);
        var root = simulator.Inspect().Root;
        var resolver = root.Inspect().CreateResolver();
        var rounds = 0L;
        foreach (var input in inputs)
        {
            for (; rounds < input.Round; rounds++)
            {
                if (!simulator.Step() || simulator.Now > input.Time + 1e-6)
                {
                    var problem = Invariant(
                        $"The replay has left the recording before its input at time {input.Time}."
                    );
                    throw new InvalidOperationException($"{problem} Is the model, with its seed, the same?");
                }
            }

            if (resolver.Resolve(input.Port, IsRootInput).Node is not DevsPort port)
                throw new ArgumentException($"The model has no input {input.Port}.", nameof(inputs));
            new LiveInput(port, input.Value, input.Time).Enter(simulator);
        }

        bool IsRootInput(object node) =>
            node is DevsPort port && port.Inspect().IsInput && port.Inspect().Owner == root;
    }

    /// <summary>Stops the model's time. Inputs are stamped with the time of the pause, and wait.</summary>
    public void Pause() => Change(() => isPaused = true);

    /// <summary>Lets the model's time pass again, from where it stopped.</summary>
    public void Resume() => Change(() => isPaused = false);

    /// <summary>Gives a message to an input of the root, stamped with the present time.</summary>
    /// <exception cref="InvalidOperationException">The <see cref="Capacity"/> for inputs is used up.</exception>
    public void Inject<T>(InPort<T> port, T value)
    {
        if (TryInject(port, value))
            return;
        lock (gate)
            throw NoRoom();
    }

    /// <summary>Signals an input of the root.</summary>
    /// <inheritdoc cref="Inject{T}" path="/exception"/>
    public void Inject(InPort<NoValue> port) => Inject(port, default);

    /// <summary>As <see cref="Inject{T}"/>, but false if there is no room.</summary>
    public bool TryInject<T>(InPort<T> port, T value) => TryQueue(port, value, taken: null);

    /// <summary>As <see cref="Inject{T}"/>, but it waits for room, and stamps the message then.</summary>
    /// <exception cref="InvalidOperationException">
    /// The run has failed. Or it has ended, there is no room, and no other run starts within a second.
    /// </exception>
    public async ValueTask InjectAsync<T>(InPort<T> port, T value, CancellationToken cancellationToken = default)
    {
        var taken = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (TryQueue(port, value, taken))
            return;

        using (cancellationToken.Register(() => taken.TrySetCanceled(cancellationToken)))
            await taken.Task.ConfigureAwait(false);
    }

    /// <summary>
    /// What passes a port from now until <see cref="RunAsync"/> ends. A reader that falls behind by the
    /// <see cref="Capacity"/> holds the run up.
    /// </summary>
    public IAsyncEnumerable<Timed<T>> Outputs<T>(DevsPort<T> port) => outputs.Open(port, Capacity);

    /// <summary>Takes an input if there is room. If not, and its caller will wait, it joins the blocked ones.</summary>
    bool TryQueue<T>(InPort<T> port, T value, TaskCompletionSource? taken)
    {
        ArgumentNullException.ThrowIfNull(port);
        if (port.Inspect().Owner != simulator.Inspect().Root)
            throw new ArgumentException(
                $"Only an input of the root can be injected into; this is {port}.",
                nameof(port)
            );
        lock (gate)
        {
            if (failure is not null)
                throw Refusal(failure);
            if (waiting.Count >= Capacity)
            {
                if (taken is null)
                    return false;

                blocked.Enqueue(new(port, value, taken));
                if (hasEnded)
                    _ = RefuseUnlessRunStarts(taken);
                return false;
            }
            waiting.Enqueue(new(port, value, pace.Now));
        }
        alarm.Set();
        return true;
    }

    // A program may start its next run at once. If it starts none, the caller must not wait for ever.
    async Task RefuseUnlessRunStarts(TaskCompletionSource taken)
    {
        await Task.Delay(MaxWaitForNextRun).ConfigureAwait(false);
        lock (gate)
        {
            if (hasEnded)
                taken.TrySetException(NoRoom());
        }
    }

    InvalidOperationException NoRoom()
    {
        var problem = Invariant($"{Capacity} inputs are waiting, so this one was not taken.");
        if (hasEnded)
            return new($"{problem} The run has ended, and only another RunAsync makes room.");
        return new($"{problem} Use InjectAsync, which waits for room, or raise Capacity.");
    }

    static InvalidOperationException Refusal(Exception failure) =>
        new($"The run has failed, and takes no more input. {failure.Message}", failure);

    /// <summary>Changes the state under the lock, and wakes the loop so that it plans again.</summary>
    void Change(Action change)
    {
        lock (gate)
        {
            change();
            pace.IsRunning = isRunning && !isPaused;
        }
        alarm.Set();
    }

    /// <summary>An input whose caller waits for room.</summary>
    readonly record struct BlockedInput(DevsPort Port, object? Value, TaskCompletionSource Taken);
}
