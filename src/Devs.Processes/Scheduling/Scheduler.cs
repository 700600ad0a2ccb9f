using Devs.Inspection;

namespace Devs.Processes;

/// <summary>Runs the processes of one model, in the order that docs/processes.md gives for an instant.</summary>
[State]
internal sealed partial class Scheduler : IMemberTraits
{
    /// <summary>The serial of a task that was made outside any transition. The scheduler's own come after it.</summary>
    public const long SerialOfOutsiders = 1;

    // A transition makes this many steps before it looks up the run's limit.
    const long UncheckedSteps = 100_000;

    [ThreadStatic]
    static Scheduler? current;

    [Transient]
    public Pools Pools = new();

    [Transient]
    ReadyQueue ready = new();

    long serials = SerialOfOutsiders;
    bool hasBegun;

    // The one that was running on this thread, if a process runs a simulation of its own.
    [Transient]
    Scheduler? outer;

    [Transient]
    bool isPrepared;

    [Transient]
    long steps;

    [Transient]
    RoundingCount rounding;

    public Scheduler(ProcessModel model)
    {
        Model = model;
        Interrupts = new(this);
    }

    /// <summary>The scheduler whose model is making a transition on this thread.</summary>
    public static Scheduler? Current => current;

    public ProcessModel Model { get; }

    public Timers Timers { get; } = new();

    public Interrupts Interrupts { get; }

    public WaitLine<ConditionWait> Conditions { get; } = new();

    /// <summary>The resources that have a schedule.</summary>
    public List<Resource> Scheduled { get; } = [];

    /// <summary>When the model joined the run.</summary>
    public double StartTime { get; private set; }

    /// <summary>Null unless a trace or a debugger watches the model.</summary>
    [Transient]
    public Journal? Journal { get; set; }

    /// <summary>Whether a message could come to the model.</summary>
    [Transient]
    public bool HasInputs { get; private set; }

    public bool HasReady => !ready.IsEmpty;

    [Transient]
    public bool IsRunning { get; private set; }

    /// <summary>The tick of the transition that is running.</summary>
    [Transient]
    public ulong Now { get; private set; }

    [Transient]
    public TimeScale Scale { get; private set; }

    // Only the processes that start with the model are ready between two rounds.
    [State]
    TaskNode[] Ready
    {
        get => ready.ToArray();
        set
        {
            ready = new();
            foreach (var task in value)
                ready.Enqueue(task);
        }
    }

    /// <summary>Fails the run before groups within groups can overflow the stack.</summary>
    public static void EnsureStack(Group group)
    {
        if (group.Parent?.Parent is not null && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw Faults.At(group, "has All and Any nested too deep for the stack; use a loop, or Start a process");
    }

    public long NewSerial()
    {
        serials++;
        return serials;
    }

    public void Initialize() => StartTime = Scale.ToTime(Now);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (current is not null)
            outer = current;
        current = this;
        IsRunning = true;
        ReadClock();
        if (!isPrepared)
            Prepare();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadClock()
    {
        Now = Model.TickForDeadlines();
        steps = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        IsRunning = false;
        current = null;
        if (outer is null)
            return;
        current = outer;
        outer = null;
    }

    /// <summary>Steps 1 and 2: all timers but those of patience, and the processes that they make ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RingTimers()
    {
        if (!hasBegun)
            Begin();

        do
        {
            var task = RingDueTimers();
            while (task is not null)
            {
                Run(Resume(task));
                task = ready.TryDequeue();
            }
        } while (IsDue(TimerStage.Hold));
    }

    /// <summary>Runs all that is left of the instant.</summary>
    /// <returns>The tick of the earliest timer.</returns>
    /// <remarks>Inlined into generated code, it would be compiled without a profile.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ulong Settle()
    {
        do
        {
            RingTimers();
        } while ((Conditions.Count != 0 && WakeOneCondition()) || EndOnePatience());

        if (deferredFault is not null)
            throw deferredFault;

        var next = Timers.NextTick;
        if (next == Ticks.Never && aliveCount != 0)
            Deadlocks.ThrowIfFinal(this);
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeReady(TaskNode task) => ready.Enqueue(task);

    /// <summary>Runs a frame, and those that it calls or returns to, until the process waits or ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Frame? frame)
    {
        while (frame is not null)
        {
            steps++;
            if (steps > UncheckedSteps && steps > Model.GetMaxEventsPerInstant())
                throw Faults.Loop(Model, frame);
            frame = frame.Step(this);
        }
    }

    /// <summary>The tick that is so many from now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong After(ulong ticks) => ModelTime.TickAfter(Now, ticks);

    /// <summary>Counts a duration, so that the run can warn if many are too short for the clock.</summary>
    public void NoteDuration(double duration, ulong ticks) => rounding.Note(duration, ticks);

    public StateTraits TraitsOf(string member) =>
        member is nameof(serials) or nameof(started) ? StateTraits.Counter : StateTraits.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool IsDue(TimerStage latest) => Timers.NextTick <= Now && Timers.NextStage <= latest;

    /// <returns>The first task that is ready.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    TaskNode? RingDueTimers()
    {
        while (IsDue(TimerStage.Hold))
        {
            var wait = Timers.TakeNext();

            // The commonest instant has one plain hold, which need not pass through the queue.
            if (wait is HoldWait { Parent: not Group } && Timers.NextTick > Now && ready.IsEmpty)
                return wait;
            wait.Ring(this);
        }
        return ready.TryDequeue();
    }

    // Here and in Frame.Step, a test for the commonest classes lets the JIT inline what would be a virtual call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Frame? Resume(TaskNode task) =>
        task switch
        {
            HoldWait hold => hold.Deliver(this),
            Seizure seizure => seizure.Deliver(this),
            _ => task.Resume(this),
        };

    // Only one, so that its condition still holds when its process runs.
    bool WakeOneCondition()
    {
        for (var wait = Conditions.First; wait is not null; wait = Conditions.After(wait))
        {
            if (!wait.IsMet())
                continue;
            Conditions.Remove(wait);
            wait.End(this);
            return true;
        }
        return false;
    }

    // Only one, since the process that gives up may free what the next one waits for.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool EndOnePatience()
    {
        if (!IsDue(TimerStage.Patience))
            return false;
        Timers.TakeNext().Ring(this);
        return true;
    }

    // What a checkpoint does not keep.
    void Prepare()
    {
        isPrepared = true;
        Pools = new();
        Scale = Model.GetTimeScale();
        HasInputs = Model.Inspect().Ports.Any(named => named.Port.Inspect().IsInput);
        Model.WarnIf("deadlock", () => Deadlocks.Describe(this));
        Model.WarnIf("claims", () => Deadlocks.DescribeLeaks(this));
        Model.WarnIf("durations", () => rounding.Describe(Model, "durations of Hold and Use"));
    }

    // A resource with shifts or breakdowns changes from the start, whether or not anyone uses it.
    void Begin()
    {
        hasBegun = true;
        foreach (var resource in Parts.Find<Resource>(Model))
            resource.JoinIfSelfChanging(this);
    }
}
