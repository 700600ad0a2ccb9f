namespace Devs.CompilerServices;

/// <summary>
/// An output port that a fused simulator has opened. It must be taken from or closed once the output handler returns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Outbox<T>
{
    readonly Junction<T> box;

    [MethodImpl(Hot.Inline)]
    internal Outbox(Junction<T> box) => this.box = box;

    /// <summary>Whether there is more to do than to deliver one message: there are several, or a tap.</summary>
    public bool NeedsRouting
    {
        [MethodImpl(Hot.Inline)]
        get => box.HeldCount > box.FusedCapacity;
    }

    /// <summary>Whether the loop can do all that the routes would, if it calls <see cref="TellObservers"/>.</summary>
    public bool MayStay
    {
        [MethodImpl(Hot.Inline)]
        get => box.HeldCount <= (box.FusedObservers is null ? box.FusedCapacity : 1);
    }

    /// <summary>Tells the port's observers of its message, if it has one.</summary>
    [MethodImpl(Hot.Inline)]
    public void TellObservers(SimulationContext context)
    {
        if (box.HeldCount == 0 || box.FusedObservers is not { } observers)
            return;
        foreach (var observer in observers)
            observer.Notice(box.Held, context);
    }

    /// <summary>Closes the port, and takes its one message if it has any.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryTake(out T value) => box.TryTakeHeld(out value);

    /// <summary>Closes the port, and leaves its messages for a flush.</summary>
    [MethodImpl(Hot.Inline)]
    public void Close() => Close(box);

    [MethodImpl(Hot.OptimizeNoInline)]
    static void Close(Junction<T> box)
    {
        box.Close();
        (box as ArrayOutbox<T>)?.MarkWaiting();
    }
}
