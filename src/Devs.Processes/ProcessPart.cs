namespace Devs.Processes;

/// <summary>A resource, container, store or signal. It belongs to the first model that uses it.</summary>
[State]
public abstract partial class ProcessPart : Library.IStatistic
{
    [State(Shown = false)]
    Scheduler? scheduler;

    // The model whose process has created it, and when. Its statistics then begin at that time.
    [State(Shown = false)]
    readonly ProcessModel? creator;

    [State(Shown = false)]
    double since;

    [Transient]
    string? foundName;

    private protected ProcessPart()
    {
        if (Scheduler.Current is not { } running)
            return;
        creator = running.Model;
        since = running.Scale.ToTime(running.Now);
    }

    /// <summary>What faults and traces call it. By default, that is the member of its model which holds it.</summary>
    [State(Shown = false)]
    public string? Name { get; init; }

    /// <summary>The scheduler of its model, once it has one.</summary>
    internal Scheduler? Owner => scheduler;

    /// <summary>Its <see cref="Name"/>, or else the member of its model that holds it.</summary>
    public override string ToString()
    {
        if (Name is null && scheduler is not null)
            foundName ??= Parts.PathOf(scheduler.Model, this) ?? Unnamed();
        return Name ?? foundName ?? Unnamed();
    }

    // A warm-up may end before any model has used it.
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1033", Justification = "Only this package derives.")]
    void Library.IStatistic.Reset(double now)
    {
        since = now;
        OnReset(now);
    }

    /// <summary>Checks that a wait may use it, and makes it that model's if it is no one's yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void UseFrom(Scheduler user, Wait? wait)
    {
        if (scheduler != user)
            Join(user, wait);
    }

    /// <summary>The scheduler that a call outside any wait acts through, or null if it belongs to no model yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Scheduler? RunningOwner() =>
        scheduler is { IsRunning: false } ? throw scheduler.RefuseOutsider(ToString()) : scheduler;

    /// <summary>As <see cref="RunningOwner"/>, for a call that may be its first use.</summary>
    private protected Scheduler? UseFromRunningModel()
    {
        if (Scheduler.Current is { } running)
            UseFrom(running, wait: null);
        return RunningOwner();
    }

    /// <summary>Called at the end of a warm-up, which resets its tallies and levels too.</summary>
    private protected virtual void OnReset(double now) { }

    /// <summary>Has a level follow a model's clock, with the value that it has had since the start.</summary>
    private protected static void Follow(Library.Level level, Scheduler owner, double start)
    {
        level.Set(owner.Model, level.Value);
        level.Reset(start);
    }

    /// <summary>Called when it becomes a model's.</summary>
    /// <param name="owner">The model's scheduler.</param>
    /// <param name="start">When its statistics begin.</param>
    private protected virtual void OnJoined(Scheduler owner, double start) { }

    void Join(Scheduler user, Wait? wait)
    {
        if (scheduler is not null)
        {
            var refusal = scheduler.RefuseOutsider(ToString());
            throw wait is null ? refusal : Faults.At(wait, $"cannot wait: {refusal.Message}");
        }

        scheduler = user;
        var isOfOtherRun = creator is not null && creator != user.Model;
        OnJoined(user, isOfOtherRun ? user.StartTime : Math.Max(since, user.StartTime));
    }

    string Unnamed() => $"a {GetType().Name.Split('`')[0]}";
}
