using Devs.Library;

namespace Devs.Processes;

/// <summary>
/// Like units that processes hold, such as beds or doctors. Requests are granted by priority and then by arrival, and
/// a small one does not pass a larger one that waits ahead of it.
/// </summary>
[State]
public sealed partial class Resource : ProcessPart
{
    [Setting, State(Shown = false)]
    readonly Schedule? schedule;

    [State(Shown = false)]
    int capacity;

    /// <summary>A resource with this many units, which may be 0.</summary>
    public Resource(int capacity)
    {
        this.capacity = Require.AtLeast(0, capacity);
        serverTime = NewServerTime();
    }

    /// <summary>A resource whose capacity follows a schedule.</summary>
    public Resource(Schedule schedule)
        : this(Require.NotNull(schedule).Shifts[0].Capacity)
    {
        this.schedule = schedule;
        shifts = new(schedule);
        serverTime = NewServerTime();
    }

    /// <summary>How many units are on shift. A value that you set holds until the schedule next changes it.</summary>
    public int Capacity
    {
        get
        {
            // Only a run can say which day it is.
            if (Owner is null && schedule?.Pattern is not null)
                UseFromRunningModel();
            CatchUp();
            return capacity;
        }
        set => SetCapacity(Require.AtLeast(0, value, nameof(Capacity)));
    }

    /// <summary>What happens to the holders when the capacity falls below them.</summary>
    [Setting, State(Shown = false)]
    public ShiftEnd AtShiftEnd
    {
        get;
        set => field = BeforeUse(value);
    }

    /// <summary>How each unit breaks down. Its holder is then pre-empted.</summary>
    [Setting, State(Shown = false)]
    public Failures? Failures
    {
        get;
        set => field = BeforeUse(value);
    }

    /// <summary>The resource of which each repair uses one unit. Without one, repairs begin at once.</summary>
    [State(Shown = false)]
    public Resource? RepairedBy
    {
        get;
        set => field = BeforeUse(value);
    }

    /// <summary>The priority with which a repair asks for <see cref="RepairedBy"/>. It pre-empts less urgent work.</summary>
    [State(Shown = false)]
    public int RepairPriority { get; init; }

    /// <summary>
    /// The time from a request to its first grant. It may be set to a <see cref="Quantiles"/> or a
    /// <see cref="Histogram"/>.
    /// </summary>
    public Tally Wait
    {
        get;
        init => field = Require.NotNull(value);
    } = new();

    /// <summary>How many requests are waiting.</summary>
    public Level QueueLength { get; } = new();

    /// <summary>How many units are held.</summary>
    public Level Busy { get; } = new();

    /// <summary>How many requests lost their patience.</summary>
    public long Reneges { get; private set; }

    /// <summary>Busy time over scheduled time. Work that is finished after a shift can take it above 1.</summary>
    public double Utilization => CaughtUp.Utilization(Now, Busy.Mean);

    /// <summary>
    /// The share of all units' time for which they were held. With <see cref="IdleShare"/>, <see cref="DownShare"/> and
    /// <see cref="OffShiftShare"/> it makes 1.
    /// </summary>
    public double BusyShare => CaughtUp.ShareOf(Busy.Mean);

    /// <summary>The share for which they were on shift, up and free.</summary>
    public double IdleShare => CaughtUp.IdleShare(Now, Busy.Mean);

    /// <summary>The share for which they were on shift and down.</summary>
    public double DownShare => CaughtUp.DownShare(Now);

    /// <summary>The share for which they were off shift and not held.</summary>
    public double OffShiftShare => CaughtUp.OffShiftShare(Now);

    /// <summary>Waits for units, and gives the claim on them. A process that loses the claim is interrupted.</summary>
    /// <param name="units">How many.</param>
    /// <param name="priority">Lower numbers are granted first.</param>
    /// <param name="patience">How long it waits before it gives up.</param>
    /// <param name="preempt">Whether it takes units from less urgent holders, once it is first in the line.</param>
    /// <param name="file">Filled in by the compiler.</param>
    /// <param name="line">Filled in by the compiler.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SimTask<Claim> Seize(
        int units = 1,
        int priority = 0,
        double patience = double.PositiveInfinity,
        bool preempt = false,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(Seizure.Create(this, units, priority, patience, preempt, new(file, line)));

    /// <summary>
    /// Seizes, holds and releases. If it loses its units, it goes back to the head of its priority, and later resumes
    /// what is left.
    /// </summary>
    /// <param name="duration">How long it holds the units in all.</param>
    /// <param name="units">How many.</param>
    /// <param name="priority">Lower numbers are granted first.</param>
    /// <param name="patience">How long it waits for its first grant before it gives up.</param>
    /// <param name="preempt">Whether it takes units from less urgent holders, once it is first in the line.</param>
    /// <param name="file">Filled in by the compiler.</param>
    /// <param name="line">Filled in by the compiler.</param>
    /// <returns>Whether it was served.</returns>
    public SimTask<bool> Use(
        double duration,
        int units = 1,
        int priority = 0,
        double patience = double.PositiveInfinity,
        bool preempt = false,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => new(Usage.Create(this, duration, units, priority, patience, preempt, new(file, line)));

    private protected override void OnReset(double now)
    {
        CaughtUp.Reset(now);
        Reneges = 0;
    }

    T BeforeUse<T>(T value, [CallerMemberName] string setting = "") =>
        Owner is null
            ? value
            : throw new ModelFaultException(
                $"{setting} of {this} cannot change once it is in use; set it in the constructor"
            );
}
