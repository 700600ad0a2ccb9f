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
