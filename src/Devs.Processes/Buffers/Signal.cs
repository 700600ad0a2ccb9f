namespace Devs.Processes;

/// <summary>Wakes all the processes that wait for it.</summary>
[State]
public sealed partial class Signal : ProcessPart
{
    [State(Shown = false)]
    readonly WaitLine<SignalWait> waiting = new();

    /// <summary>How many are waiting.</summary>
    [State]
    public int WaitingCount => waiting.Count;

    /// <summary>Waits for the next <see cref="Fire"/>.</summary>
    public SimTask Wait([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(SignalWait.Create(this, new(file, line)));

    /// <summary>Wakes all that wait now, in the order in which they came. It is not remembered.</summary>
    public void Fire()
    {
        if (UseFromRunningModel() is not { } scheduler)
            return;

        while (waiting.First is { } wait)
        {
            waiting.Remove(wait);
            wait.End(scheduler);
        }
    }

    [State]
    internal sealed partial class SignalWait : Wait, IIdleWait
    {
        Signal? signal;

        public static SignalWait Create(Signal signal, Site site)
        {
            var wait = Pools.Rent<SignalWait>(Scheduler.Current);
            wait.signal = signal;
            wait.Site = site;
            return wait;
        }

        public override void Recycle(Scheduler scheduler)
        {
            signal = null;
            scheduler.Pools.Return(this);
        }

        public override string Describe(Scheduler scheduler) => $"waits for {signal}";

        protected override void Begin(Scheduler scheduler)
        {
            signal!.UseFrom(scheduler, this);
            signal.waiting.Add(this);
        }

        protected override void Leave(Scheduler scheduler) => signal!.waiting.Remove(this);
    }
}
