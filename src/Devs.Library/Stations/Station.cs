using Devs.Processes;

namespace Devs.Library;

/// <summary>
/// A queue with some servers. An item's service time and patience are drawn as it arrives, which keeps common random
/// numbers in step.
/// </summary>
[Atomic, StateVersion(2, nameof(Migrate))]
public sealed partial class Station<T> : IStatistic
{
    [Setting]
    readonly Distribution service;
    readonly Func<T, RandomStream, double>? serviceOf;

    /// <summary>A station whose service times follow a distribution.</summary>
    public Station(int servers, Distribution service)
    {
        Servers = Require.AtLeast(1, servers);
        this.service = service;
    }

    /// <summary>A station whose service times depend on the item.</summary>
    public Station(int servers, Func<T, RandomStream, double> service)
    {
        Servers = Require.AtLeast(1, servers);
        serviceOf = Require.NotNull(service);
    }

    /// <summary>A station whose number of servers follows a schedule.</summary>
    public Station(Schedule schedule, Distribution service)
        : this(ServersOf(schedule), service) => pool = new(Servers, schedule, failures: null);

    /// <summary>A station whose number of servers follows a schedule, and whose service times depend on the item.</summary>
    public Station(Schedule schedule, Func<T, RandomStream, double> service)
        : this(ServersOf(schedule), service) => pool = new(Servers, schedule, failures: null);

    /// <summary>
    /// Returns one of the <see cref="Credits"/>. It takes the <see cref="Freed"/> of the next station.
    /// </summary>
    [InPort(Optional = true)]
    public partial InPort<NoValue> Credit { get; }

    /// <inheritdoc cref="Delay{T}.In"/>
    [InPort]
    public partial InPort<T> In { get; }

    /// <summary>The items that have been served.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<T> Out { get; }

    /// <summary>The items that found it full, and those that lost their server and had no room to wait.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<T> Rejected { get; }

    /// <summary>The items that lost their patience.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<T> Reneged { get; }

    /// <summary>A signal for each item that leaves, by any of the three ways.</summary>
    [OutPort(Optional = true)]
    public partial OutPort<NoValue> Freed { get; }

    /// <summary>The number of servers. With a schedule, it is the most that any shift has.</summary>
    public int Servers { get; }

    /// <summary>The most items that it holds, those in service included.</summary>
    public int Capacity
    {
        get => capacity;
        init => capacity = Require.AtLeast(Servers, value, nameof(Capacity));
    }

    // This and the credits are not readonly, because CoupleLine sets them.
    [Setting, State(Name = nameof(Capacity))]
    int capacity = int.MaxValue;

    /// <summary>The order within one priority.</summary>
    public Discipline Discipline { get; init; }

    /// <summary>An item's priority. Lower numbers are served first.</summary>
    public Func<T, int>? Priority { get; init; }

    /// <summary>Whether a more urgent item takes the server of the least urgent one in service.</summary>
    public Preemption Preemption { get; init; }

    /// <summary>How long an item waits for the start of its service before it leaves. By default, for ever.</summary>
    [Setting]
    public Distribution? Patience
    {
        get;
        init
        {
            RequireOnePatience(value, PatienceOf);
            field = value;
        }
    }

    /// <summary>A patience that depends on the item, in place of <see cref="Patience"/>. It may be infinity.</summary>
    [State(Shown = false)]
    public Func<T, RandomStream, double>? PatienceOf
    {
        get;
        init
        {
            RequireOnePatience(Patience, value);
            field = value;
        }
    }

    /// <summary>What happens to the items in service when the schedule leaves too few servers for them.</summary>
    [State(Shown = false)]
    public ShiftEnd AtShiftEnd { get; init; }

    /// <summary>How each server breaks down. Its item then waits again, and later gets the rest of its service.</summary>
    public Failures? Failures
    {
        get => pool?.Failures;
        init
        {
            if (value is not null)
                pool = new(Servers, pool?.Schedule, value);
        }
    }

    /// <summary>
    /// For blocking: how many items it may have sent that <see cref="Credit"/> has not answered, which is the next
    /// station's capacity.
    /// With none left, a served item keeps its server until one returns.
    /// </summary>
    public int? Credits
    {
        get => credits;
        init => credits = value is { } count ? Require.AtLeast(0, count, nameof(Credits)) : null;
    }

    [Setting, State(Name = nameof(Credits))]
    int? credits;

    /// <summary>
    /// The time from arrival to the first start of service. It may be set to a <see cref="Quantiles"/> or a
    /// <see cref="Histogram"/>.
    /// </summary>
    public Tally Wait
    {
        get;
        init => field = Require.NotNull(value);
    } = new();

    /// <summary>The time from arrival to leaving on <see cref="Out"/>.</summary>
    public Tally TimeInSystem
    {
        get;
        init => field = Require.NotNull(value);
    } = new();

    /// <summary>How many are waiting.</summary>
    public Level QueueLength { get; } = new();

    /// <summary>How many servers are serving or blocked.</summary>
    public Level Busy { get; } = new();

    /// <summary>How many items have arrived.</summary>
    public long Arrivals { get; private set; }

    /// <summary>How many have left on <see cref="Rejected"/>.</summary>
    public long Rejections { get; private set; }

    /// <summary>How many lost their patience.</summary>
    public long Reneges { get; private set; }

    internal bool HasAdmitted => serials != 0;

    void IStatistic.Reset(double now)
    {
        Arrivals = 0;
        Rejections = 0;
        Reneges = 0;
        isBlockedTimeLost = false;
        CatchUpPool();
        pool?.Time.Reset(now);
    }

    /// <summary>Gives it a buffer, and the station before it a credit for each of its places.</summary>
    internal void Follow(Station<T> previous, int buffer)
    {
        capacity = (int)Math.Min((long)Servers + buffer, int.MaxValue);
        previous.credits = capacity;
        previous.plain = null;
    }

    static int ServersOf(Schedule schedule) =>
        Require.NotNull(schedule).MaxCapacity > 0
            ? schedule.MaxCapacity
            : throw new ArgumentException("A station needs a server in at least one shift.", nameof(schedule));

    static void RequireOnePatience(Distribution? patience, Func<T, RandomStream, double>? patienceOf)
    {
        if (patience is not null && patienceOf is not null)
            throw new ArgumentException($"Set either {nameof(Patience)} or {nameof(PatienceOf)}, and not both.");
    }
}
