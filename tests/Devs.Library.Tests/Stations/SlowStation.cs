using Devs.Processes;

namespace Devs.Library.Tests;

/// <summary>The settings of a station whose times are all whole numbers.</summary>
sealed record StationRules(
    (double Duration, int Capacity)[] Shifts,
    ShiftEnd AtShiftEnd,
    (int Up, int Repair, FailureClock Clock)? Failures,
    Discipline Discipline,
    Preemption Preemption,
    int Capacity,
    int Credits
);

/// <summary>The manual's rules for a station, followed one unit of time after another, with lists and searches.</summary>
sealed class SlowStation(StationRules rules)
{
    readonly int[] roster =
    [
        .. rules.Shifts.SelectMany(shift => Enumerable.Repeat(shift.Capacity, (int)shift.Duration)),
    ];
    readonly Server[] servers =
    [
        .. Enumerable
            .Range(0, rules.Shifts.Max(shift => shift.Capacity))
            .Select(_ => new Server { Life = rules.Failures?.Up ?? int.MaxValue }),
    ];
    readonly List<Visit> waiting = [];
    readonly List<Visit> working = [];
    readonly List<Visit> blocked = [];
    int now;
    int credits = rules.Credits;

    // Numbers arrivals and timers, so that it is known which came first.
    int steps;

    public List<string> Log { get; } = [];

    public int WorkingTime { get; private set; }

    public int BlockedTime { get; private set; }

    public int StarvedTime { get; private set; }

    public int DownTime { get; private set; }

    public int OffShiftTime { get; private set; }

    int OnShift => roster[now % roster.Length];

    int Usable => servers.Take(OnShift).Count(server => server.RepairLeft == 0);

    int Free => Usable - servers.Count(server => server is { RepairLeft: 0, Visit: not null });

    Visit? Next => waiting.MinBy(visit => (visit.Job.Priority, visit.Rank));

    Visit? Victim => working.Where(visit => visit.Left > 0).MaxBy(visit => (visit.Job.Priority, visit.Arrival));

    public void Arrive(Job job)
    {
        var isFull = waiting.Count + working.Count + blocked.Count >= rules.Capacity;
        if (CanPreempt(job))
        {
            Preempt(isFull);
        }
        else if (isFull)
        {
            Log.Add($"{job.Name} rejected {now}");
            return;
        }

        steps++;
        var visit = new Visit(job) { Arrival = steps, Timer = steps };
        visit.Rank = rules.Discipline == Discipline.Fifo ? steps : -steps;
        waiting.Add(visit);
        if (Free > 0)
            Start(visit);
    }

    public void Credit()
    {
        credits++;
        if (blocked.Count == 0)
            return;
        var visit = blocked[0];
        blocked.RemoveAt(0);
        Leave(visit);
        LetUrgentItemsIn();
    }

    /// <summary>Lets one unit of time pass, and does all that is then due.</summary>
    public void Advance()
    {
        Account();
        Age();
        now++;
        foreach (var server in servers.Where(server => server is { Life: 0, RepairLeft: 0 }))
            Fail(server);
        if (rules.AtShiftEnd == ShiftEnd.Interrupt && IsNewShift())
        {
            while (working.Count(visit => visit.Left > 0) > Usable)
                Suspend(Victim!);
        }

        StartWaiting();
        RingTimers();
        LetUrgentItemsIn();
    }

    bool IsNewShift() =>
        Enumerable
            .Range(0, rules.Shifts.Length)
            .Any(count => rules.Shifts.Take(count).Sum(shift => shift.Duration) == now % roster.Length);

    void Account()
    {
        var room = Math.Max(0, Usable - working.Count);
        var blockedNow = Math.Min(room, blocked.Count(visit => ServerOf(visit).RepairLeft == 0));
        WorkingTime += working.Count;
        BlockedTime += blockedNow;
        StarvedTime += room - blockedNow;
        DownTime += OnShift - Usable;
        OffShiftTime += servers.Length - working.Count - room - (OnShift - Usable);
    }

    void Age()
    {
        foreach (var server in servers)
        {
            if (server.RepairLeft > 0)
                server.RepairLeft--;
            else if (rules.Failures?.Clock == FailureClock.AllTime || working.Contains(server.Visit!))
                server.Life--;
        }

        working.ForEach(visit => visit.Left--);
        waiting.ForEach(visit => visit.Patience--);
    }

    void Fail(Server server)
    {
        server.Life = rules.Failures!.Value.Up;
        server.RepairLeft = rules.Failures.Value.Repair;
        if (server.Visit is { Left: > 0 } visit)
            Suspend(visit);
    }

    void RingTimers()
    {
        while (FirstDue() is { } visit)
        {
            if (waiting.Remove(visit))
            {
                Log.Add($"{visit.Job.Name} reneged {now}");
                continue;
            }

            working.Remove(visit);
            if (credits > 0)
                Leave(visit);
            else
                blocked.Add(visit);
        }
    }

    Visit? FirstDue() =>
        working
            .Where(visit => visit.Left == 0)
            .Concat(waiting.Where(visit => visit.Patience == 0))
            .MinBy(visit => visit.Timer);

    void Leave(Visit visit)
    {
        Log.Add($"{visit.Job.Name} out {now}");
        credits--;
        ServerOf(visit).Visit = null;
        StartWaiting();
    }

    void StartWaiting()
    {
        while (Free > 0 && Next is { } next)
            Start(next);
    }

    void LetUrgentItemsIn()
    {
        while (Next is { } next && CanPreempt(next.Job))
        {
            Preempt(isFull: false);
            Start(next);
        }
    }

    void Start(Visit visit)
    {
        waiting.Remove(visit);
        working.Add(visit);
        servers.First(server => server is { RepairLeft: 0, Visit: null }).Visit = visit;
        visit.Patience = double.PositiveInfinity;
        steps++;
        visit.Timer = steps;
    }

    bool CanPreempt(Job job) => rules.Preemption != Preemption.None && Free == 0 && Victim?.Job.Priority > job.Priority;

    void Preempt(bool isFull)
    {
        var victim = Victim!;
        Stop(victim);
        if (rules.Preemption == Preemption.Restart)
            victim.Left = victim.Job.Work;
        if (rules.Discipline == Discipline.Fifo)
            victim.Rank = -steps;
        if (!isFull)
            return;
        waiting.Remove(victim);
        Log.Add($"{victim.Job.Name} rejected {now}");
    }

    void Suspend(Visit visit)
    {
        Stop(visit);
        visit.Rank = -steps;
        if (rules.Discipline == Discipline.Lifo)
            visit.Arrival = steps;
    }

    void Stop(Visit visit)
    {
        working.Remove(visit);
        waiting.Add(visit);
        ServerOf(visit).Visit = null;
        steps++;
    }

    Server ServerOf(Visit visit) => servers.Single(server => server.Visit == visit);

    sealed class Server
    {
        public int Life { get; set; }

        public int RepairLeft { get; set; }

        public Visit? Visit { get; set; }
    }

    sealed class Visit(Job job)
    {
        public Job Job => job;

        public double Left { get; set; } = job.Work;

        public double Patience { get; set; } = job.Patience;

        public int Arrival { get; set; }

        public int Timer { get; set; }

        /// <summary>The lowest of a priority is served first.</summary>
        public int Rank { get; set; }
    }
}
