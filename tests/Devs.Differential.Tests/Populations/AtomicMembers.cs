using Devs.Time;

namespace Devs.Differential.Tests.Populations;

/// <summary>
/// One member as an atomic model. It has an output for each member that it may be linked to. The engine orders its bag
/// and seeds its stream, and the default confluent transition settles its ties.
/// </summary>
[Atomic]
sealed partial class AtomicMember(PopulationCase plan, int index) : IMemberActions
{
    [InPort(Optional = true)]
    public partial InPort<(int Sender, int Message)> In { get; }

    [OutPort(PopulationCase.Candidates, Optional = true)]
    public partial OutPorts<(int Sender, int Message)> To { get; }

    [OutPort]
    public partial OutPort<MemberMessage<int>> Out { get; }

    [Phase]
    enum Phase
    {
        [HoldIn]
        Waiting,
    }

    readonly SortedDictionary<int, ulong> deadlines = [];
    readonly SortedSet<int> expiring = [];
    readonly List<int> outputs = [];
    bool isInOutput;

    public SortedDictionary<int, double> Links { get; } = [];

    public Memory Memory { get; private set; }

    public int Index => index;

    public IReadOnlyList<int> Neighbors => [.. Links.Keys];

    RandomStream IMemberActions.Rng => Rng;

    double IMemberActions.WeightOf(int neighbor) => Links[neighbor];

    double IMemberActions.Remaining(int timer) => TimeUntil(deadlines.GetValueOrDefault(timer, Ticks.Never));

    void IMemberActions.SetTimer(double after, int timer)
    {
        Stop(timer);
        if (double.IsFinite(after))
            deadlines[timer] = this.CurrentTick() + this.GetTimeScale().Nearest(after);
    }

    void IMemberActions.CancelTimer(int timer) => Stop(timer);

    void IMemberActions.Send(int neighbor, int message) => Tell(neighbor, message);

    void IMemberActions.SendToAll(int message)
    {
        foreach (var neighbor in Links.Keys)
            Tell(neighbor, message);
    }

    void IMemberActions.Output(int message) => outputs.Add(message);

    void IMemberActions.Link(int to, double weight) => Links[to] = weight;

    bool IMemberActions.Unlink(int to) => Links.Remove(to);

    [Initialize]
    void Start()
    {
        Memory = plan.React(this, Memory, CaseMembers.Started, 0);
        Rest();
    }

    // The timers decide what is sent, so they run here.
    [Output]
    void Expire()
    {
        isInOutput = true;
        expiring.UnionWith(deadlines.Where(timer => timer.Value == this.CurrentTick()).Select(timer => timer.Key));
        while (expiring.Count != 0)
        {
            var timer = expiring.Min;
            Stop(timer);
            Memory = plan.React(this, Memory, CaseMembers.Expired, timer);
        }

        isInOutput = false;
    }

    [External(nameof(In))]
    void Hear((int Sender, int Message) letter)
    {
        Memory = plan.React(this, Memory, letter.Sender, letter.Message);
        Rest();
    }

    [Internal]
    void Rest()
    {
        foreach (var message in outputs)
            Out.Post(new(index, message));
        outputs.Clear();
        HoldIn(Phase.Waiting, TimeUntil(deadlines.Values.Append(Ticks.Never).Min()));
    }

    void Stop(int timer)
    {
        deadlines.Remove(timer);
        expiring.Remove(timer);
    }

    void Tell(int neighbor, int message)
    {
        var port = To[Array.IndexOf(plan.Reachable[index], neighbor)];
        if (isInOutput)
            port.Send((index, message));
        else
            port.Post((index, message));
    }

    double TimeUntil(ulong tick) => this.GetTimeScale().ToTime(tick == Ticks.Never ? tick : tick - this.CurrentTick());
}

[Coupled]
sealed partial class AtomicMembers(PopulationCase plan)
{
    [InPort(nameof(Count))]
    public partial InPorts<(int Sender, int Message)> In { get; }

    [OutPort]
    public partial OutPort<MemberMessage<int>> Out { get; }

    [Component]
    public AtomicMember[] Members { get; } =
    [.. Enumerable.Range(0, plan.Count).Select(index => new AtomicMember(plan, index))];

    int Count => plan.Count;

    [Couple]
    void Wire()
    {
        foreach (var (from, to, weight) in plan.Links)
            Members[from].Links[to] = weight;

        foreach (var member in Members)
        {
            Couple(In[member.Index], member.In);
            Couple(member.Out, Out);
            foreach (var (port, other) in plan.Reachable[member.Index].Index())
                Couple(member.To[port], Members[other].In);
        }
    }
}
