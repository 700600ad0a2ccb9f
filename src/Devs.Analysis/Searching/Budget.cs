namespace Devs.Analysis.Searching;

/// <summary>Counts what a search uses, and stops it at a limit.</summary>
internal sealed class Budget(Scenario scenario)
{
    /// <summary>How many times MaxStates there may be, with the states that take inputs between events to reach.</summary>
    const int BetweenFactor = 10;

    // What the search's own objects and tables take, with the room that tables keep for growing.
    const int BytesPerState = 400;
    const int BytesPerMove = 200;
    const int BytesPerChoice = 200;

    // Large states are slow to make, so on a large machine they would take many minutes to reach the default limit.
    const long DefaultMaxSnapshotBytes = 1L << 30;

    readonly long maxBytes = scenario.MaxMemory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;
    readonly long maxSnapshotBytes = scenario.MaxMemory ?? DefaultMaxSnapshotBytes;

    // A sequence of inputs is run from its start for each further one, so its cost grows with the square of its length.
    readonly int maxGrowingInputs = Math.Max(1000, (int)Math.Sqrt(scenario.MaxStates));
    bool growsWithoutEnd;
    long bytes;
    long snapshotBytes;
    long instants;
    long states;
    long statesAtEvents;

    public void AddState(Node node)
    {
        states++;
        if (node.BetweenCount == 0)
            statesAtEvents++;
        bytes += BytesPerState + (BytesPerChoice * node.Choices.Length);
        snapshotBytes += node.Snapshot!.Size;
        if (node.Via is { } move && move.Inputs.Length > maxGrowingInputs)
            growsWithoutEnd |= node.Snapshot.Size - move.From.Snapshot!.Size >= move.Inputs.Length;
    }

    public void Free(Snapshot snapshot) => snapshotBytes -= snapshot.Size;

    public void AddMove(Move move) => bytes += SizeOf(move);

    public void Free(Move move) => bytes -= SizeOf(move);

    /// <summary>Counts an instant that is about to be run.</summary>
    /// <param name="time">The instant.</param>
    /// <param name="tries">How often it has been tried, in the ways that its draws can come out or along a grid.</param>
    /// <exception cref="SearchLimitException">A limit has been passed.</exception>
    public void Spend(double time, long tries)
    {
        instants++;
        var maxStates = scenario.MaxStates;
        if (statesAtEvents > maxStates)
            throw Stop(Invariant($"{maxStates:N0} states"), time, "MaxStates");
        if (states > (long)BetweenFactor * maxStates)
            throw Stop(
                Invariant($"{(long)BetweenFactor * maxStates:N0} states with inputs between events"),
                time,
                "MaxStates, set BetweenEvents(0)"
            );
        if (tries > maxStates)
            throw Stop(Invariant($"{maxStates:N0} tries from one state"), time, "MaxStates");
        if (bytes + snapshotBytes > maxBytes)
            throw Stop(Invariant($"{maxBytes:N0} bytes of memory"), time, "MaxMemory");
        if (snapshotBytes > maxSnapshotBytes)
            throw Stop(Invariant($"{maxSnapshotBytes:N0} bytes of memory for waiting states"), time, "MaxMemory");
        if (growsWithoutEnd)
        {
            var limit = Invariant($"{maxGrowingInputs:N0} inputs at one instant that each make the state larger");
            throw Stop(limit, time, "MaxStates, give the model's queue a capacity");
        }
        if (instants > scenario.MaxInstants)
            throw Stop(Invariant($"{scenario.MaxInstants:N0} instants"), time, "BetweenEvents");
    }

    static long SizeOf(Move move) => BytesPerMove + (sizeof(int) * move.Inputs.Length);

    static SearchLimitException Stop(string limit, double time, string setting) =>
        new(
            Invariant($"The search stopped at its limit of {limit}, having covered only the times before {time}. ")
                + $"Raise {setting}, or search within less time.",
            time
        );
}
