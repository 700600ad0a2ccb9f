namespace Devs.Differential.Tests.Populations;

/// <summary>The members of a case as a population.</summary>
readonly struct CaseMembers(PopulationCase plan) : IMemberRule<Memory, int>
{
    public const int Started = -2;
    public const int Expired = -3;

    public static Population<Memory, int, CaseMembers> Build(PopulationCase plan)
    {
        var population = new Population<Memory, int, CaseMembers>(new(plan), plan.Count);
        foreach (var (from, to, weight) in plan.Links)
            population.Link(from, to, weight);
        return population;
    }

    public void OnStart(in MemberView<Memory, int> member) => React(member, Started, 0);

    public void OnTimer(in MemberView<Memory, int> member, int timer) => React(member, Expired, timer);

    public void OnMessage(in MemberView<Memory, int> member, int sender, int message) => React(member, sender, message);

    void React(in MemberView<Memory, int> member, int kind, int detail) =>
        member.State = plan.React(new Actions(member), member.State, kind, detail);

    readonly ref struct Actions(MemberView<Memory, int> view) : IMemberActions
    {
        readonly MemberView<Memory, int> member = view;

        public int Index => member.Index;
        public double Now => member.Now;
        public RandomStream Rng => member.Rng;
        public IReadOnlyList<int> Neighbors => member.Neighbors;

        public double WeightOf(int neighbor) => member.WeightOf(neighbor);

        public double Remaining(int timer) => member.Remaining(timer);

        public void SetTimer(double after, int timer) => member.SetTimer(after, timer);

        public void CancelTimer(int timer) => member.CancelTimer(timer);

        public void Send(int neighbor, int message) => member.Send(neighbor, message);

        public void SendToAll(int message) => member.SendToAll(message);

        public void Output(int message) => member.Output(message);

        public void Link(int to, double weight) => member.Link(to, weight);

        public bool Unlink(int to) => member.Unlink(to);
    }
}
