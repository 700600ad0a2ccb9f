namespace Devs.Processes.Tests.Oracle;

public enum Verb
{
    Hold,
    TryHold,
    Seize,
    SeizeAll,
    Use,
    Pour,
    Draw,
    Put,
    Get,
    GetEven,
    Listen,
    Join,

    // These do not wait.
    Release,
    Fire,
    Interrupt,
    Cancel,
    SetCapacity,
}

/// <summary>One statement. With a timeout, the wait is put into <c>Any</c> with a hold of that length.</summary>
public sealed record Step(
    Verb Verb,
    int Resource,
    int Process,
    int Duration,
    int Units,
    int Priority,
    double Patience,
    bool Preempts,
    int? Timeout
);

/// <summary>A random program. Its times are small whole numbers, so that most events tie.</summary>
public sealed record Script(Step[][] Processes, (int Duration, int Capacity)[] Shifts, ShiftEnd AtShiftEnd)
{
    public const int Horizon = 40;

    // The first resource has this capacity, and the second follows the shifts.
    public const int FixedCapacity = 3;
    public const int ContainerCapacity = 4;
    public const int StoreCapacity = 2;

    public static Script Of(int seed)
    {
        var random = new Random(seed);

        // Each program dwells on a few kinds of statement, so that they meet each other often.
        Verb[] verbs = [Verb.Hold, Verb.Release, .. random.GetItems(Enum.GetValues<Verb>(), 6)];
        var count = random.Next(2, 8);
        var processes = Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, 12).Select(NewStep).ToArray());
        return new(
            [.. processes],
            [(random.Next(1, 6), 2), (random.Next(1, 4), random.Next(3)), (random.Next(1, 4), 3)],
            (ShiftEnd)random.Next(2)
        );

        Step NewStep(int index) =>
            new(
                verbs[random.Next(verbs.Length)],
                Resource: random.Next(2),
                Process: random.Next(count),
                Duration: random.Next(4),
                Units: random.Next(4) == 0 ? 2 : 1,
                Priority: random.Next(3),
                Patience: random.Next(2) == 0 ? random.Next(5) : double.PositiveInfinity,
                Preempts: random.Next(3) == 0,
                Timeout: random.Next(3) == 0 ? random.Next(1, 4) : null
            );
    }
}
