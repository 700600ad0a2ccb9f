namespace Devs.Differential.Tests.Populations;

/// <summary>PHOLD as a rule: a member that holds tokens passes one on after a random time.</summary>
readonly struct TokenRule : IMemberRule<(int Tokens, int Sent), int>
{
    public static int[] NeighborsOf(int node, int count) =>
        [.. new[] { 1, 7, count / 3, count / 2 }.Select(hop => (node + hop) % count).Order()];

    public void OnStart(in MemberView<(int Tokens, int Sent), int> member) => OnMessage(member, sender: -1, message: 1);

    public void OnTimer(in MemberView<(int Tokens, int Sent), int> member, int timer)
    {
        member.Send(member.Neighbors[member.Rng.Next(4)], 1);
        member.State.Sent++;
        member.State.Tokens--;
        if (member.State.Tokens > 0)
            member.SetTimer(member.Rng.Exponential(1));
    }

    public void OnMessage(in MemberView<(int Tokens, int Sent), int> member, int sender, int message)
    {
        if (member.State.Tokens == 0)
            member.SetTimer(member.Rng.Exponential(1));
        member.State.Tokens += message;
    }
}

/// <summary>The same as an ordinary atomic model, with phases and an output handler that changes no state.</summary>
[Atomic]
sealed partial class TokenNode
{
    [InPort]
    public partial InPort<int> In { get; }

    [OutPort(4)]
    public partial OutPorts<int> Out { get; }

    [Phase]
    enum Phase
    {
        [HoldIn(nameof(Wait))]
        Holding,
        Empty,
    }

    public int Tokens { get; private set; } = 1;

    public int Sent { get; private set; }

    double Wait() => Rng.Exponential(1);

    [External(nameof(In))]
    void Receive(int tokens)
    {
        if (Tokens == 0)
            HoldIn(Phase.Holding);
        Tokens += tokens;
    }

    [Output(Phase.Holding)]
    void Pass() => Out[Rng.Next(4)].Send(1);

    [Internal(Phase.Holding)]
    void Release()
    {
        Sent++;
        Tokens--;
        HoldIn(Tokens > 0 ? Phase.Holding : Phase.Empty);
    }
}

[Coupled]
sealed partial class TokenMesh(int count)
{
    [Component]
    public TokenNode[] Members { get; } = [.. Enumerable.Range(0, count).Select(_ => new TokenNode())];

    [Couple]
    void Wire()
    {
        foreach (var (index, node) in Members.Index())
        {
            foreach (var (port, neighbor) in TokenRule.NeighborsOf(index, count).Index())
                Couple(node.Out[port], Members[neighbor].In);
        }
    }
}

/// <summary>Holds either form under one name, which decides the members' streams.</summary>
[Coupled]
sealed partial class TokenGame(DevsModel players)
{
    [Component]
    public DevsModel Players { get; } = players;
}
