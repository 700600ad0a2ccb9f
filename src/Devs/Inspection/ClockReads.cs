namespace Devs.Inspection;

/// <summary>Which clocks the models have read. States that differ only in a clock that nothing reads behave alike.</summary>
internal sealed class ClockReads
{
    readonly HashSet<Type> elapsedReaders = [];

    public bool IsNowRead { get; private set; }

    /// <summary>Grows whenever a further clock is read.</summary>
    public int Count => elapsedReaders.Count + (IsNowRead ? 1 : 0);

    public bool IsElapsedRead(AtomicModel model) => elapsedReaders.Contains(model.GetType());

    public void NoteNow() => IsNowRead = true;

    [MethodImpl(Hot.Rare)]
    public void NoteElapsed(AtomicModel model) => elapsedReaders.Add(model.GetType());
}
