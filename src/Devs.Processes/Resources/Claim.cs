namespace Devs.Processes;

/// <summary>Units of resources that a process holds, until it disposes of the claim.</summary>
[State]
public readonly partial record struct Claim : IDisposable, IMemberTraits
{
    [State(Shown = false)]
    readonly Wait? seizure;

    // Nodes are reused, so this tells whether the node still stands for this claim.
    [State(Shown = false)]
    readonly long serial;

    internal Claim(Wait seizure)
    {
        this.seizure = seizure;
        serial = seizure.Serial;
    }

    /// <summary>False if the patience ran out.</summary>
    [State]
    public bool IsGranted => seizure is not null;

    /// <summary>Its node, while its units are held.</summary>
    internal Wait? Held =>
        seizure is Seizure { IsHeld: true } or JointSeizure { IsHeld: true } && seizure.Serial == serial
            ? seizure
            : null;

    /// <summary>
    /// Makes the method that awaits this the holder, which is interrupted if the claim is lost. It is met at once. A
    /// process that is started with the claim as an argument is its holder already.
    /// </summary>
    /// <returns>False if the claim has been released or lost, or was never granted.</returns>
    public SimTask<bool> TakeOver([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(Takeover.Create(this, new(file, line)));

    /// <summary>Releases the units. It does nothing if they have been released or lost, or were never granted.</summary>
    public void Dispose()
    {
        if (seizure is null)
            return;

        if (seizure is Seizure { IsHeld: true } single && single.Serial == serial)
            single.Release();
        else if (seizure is JointSeizure { IsHeld: true } joint && joint.Serial == serial)
            joint.Release();
        else if (Scheduler.Current is { Interrupts.ArePending: true } scheduler)
            scheduler.Interrupts.Drop(this);
    }

    /// <summary>Whether it was granted.</summary>
    public override string ToString() => IsGranted ? "granted" : "not granted";

    StateTraits IMemberTraits.TraitsOf(string member) =>
        member == nameof(serial) ? StateTraits.Serial : StateTraits.None;
}
