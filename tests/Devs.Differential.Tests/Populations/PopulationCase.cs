namespace Devs.Differential.Tests.Populations;

/// <summary>What a member can do, whether it is in a population or is an atomic model.</summary>
interface IMemberActions
{
    int Index { get; }
    double Now { get; }
    RandomStream Rng { get; }
    IReadOnlyList<int> Neighbors { get; }

    double WeightOf(int neighbor);
    double Remaining(int timer);
    void SetTimer(double after, int timer);
    void CancelTimer(int timer);
    void Send(int neighbor, int message);
    void SendToAll(int message);
    void Output(int message);
    void Link(int to, double weight);
    bool Unlink(int to);
}

/// <param name="Digest">A hash of all that the member has seen, in order.</param>
/// <param name="Events">How many handlers it has run.</param>
readonly record struct Memory(int Digest, int Events);

/// <summary>A random graph, random inputs, and members that act at random on all that they have seen.</summary>
sealed class PopulationCase
{
    public const int Candidates = 10;

    // After so many events a member only listens, which ends every burst in zero time.
    const int MaxActiveEvents = 40;

    static readonly int[] TimerNumbers = [0, 1, 15];

    // How many delays in ten are multiples of a quarter, and so tie.
    readonly int tiesInTen;

    public PopulationCase(int seed)
    {
        var random = new Random(seed);
        Seed = seed;
        Count = seed % 8 == 0 ? random.Next(100, 300) : random.Next(2, 20);
        tiesInTen = 5 * random.Next(3);
        Reachable = [.. Enumerable.Range(0, Count).Select(member => OthersFor(member, random))];
        for (var link = random.Next(4 * Count); link > 0; link--)
        {
            var from = random.Next(Count);
            var weight = seed % 3 == 0 ? random.Next(4) : 1;
            Links.Add((from, Reachable[from][random.Next(Reachable[from].Length)], weight));
        }

        for (var input = random.Next(30); input > 0; input--)
            Inputs.Add((random.Next(12) / 2.0, random.Next(Count), random.Next(100)));
    }

    public int Seed { get; }

    public int Count { get; }

    /// <summary>For each member, those that it may ever be linked to.</summary>
    public int[][] Reachable { get; }

    public List<(int From, int To, double Weight)> Links { get; } = [];

    public List<(double Time, int Member, int Message)> Inputs { get; } = [];

    /// <summary>Answers an event, which two numbers describe.</summary>
    public Memory React<TMember>(TMember member, Memory memory, int kind, int detail)
        where TMember : IMemberActions, allows ref struct
    {
        var digest = Mix(Mix(Mix(memory.Digest, kind), detail), member.Now);
        foreach (var timer in TimerNumbers)
            digest = Mix(digest, member.Remaining(timer));
        foreach (var neighbor in member.Neighbors)
            digest = Mix(Mix(digest, neighbor), member.WeightOf(neighbor));

        var actions = memory.Events < MaxActiveEvents ? member.Rng.Next(5) : 0;
        for (; actions > 0; actions--)
            digest = Mix(digest, Act(member, digest) ? 1 : 0);
        return new(digest, memory.Events + 1);
    }

    static int Mix(int digest, double value) => int.RotateLeft((digest ^ value.GetHashCode()) * 1_000_003, 13) + 1;

    bool Act<TMember>(TMember member, int message)
        where TMember : IMemberActions, allows ref struct
    {
        var rng = member.Rng;
        var timer = TimerNumbers[rng.Next(TimerNumbers.Length)];
        var other = Reachable[member.Index][rng.Next(Reachable[member.Index].Length)];
        switch (rng.Next(20))
        {
            case < 8:
                member.SetTimer(rng.Next(10) < tiesInTen ? rng.Next(6) / 4.0 : rng.Exponential(1), timer);
                break;
            case 8:
                member.CancelTimer(timer);
                break;
            case 9:
                member.SetTimer(rng.Bernoulli(0.5) ? 1000 : double.PositiveInfinity, timer);
                break;
            case < 13 when member.Neighbors.Count != 0:
                member.Send(member.Neighbors[rng.Next(member.Neighbors.Count)], message);
                break;
            case 13:
                member.SendToAll(message);
                break;
            case < 16:
                member.Output(message);
                break;
            case < 18:
                member.Link(other, Seed % 2 == 0 ? rng.Next(3) : 1);
                break;
            default:
                return member.Unlink(other);
        }

        return false;
    }

    int[] OthersFor(int member, Random random)
    {
        int[] others = [.. Enumerable.Range(0, Count).Where(other => other != member)];
        random.Shuffle(others);
        return [.. others.Take(Candidates)];
    }
}
