namespace Devs.Running;

/// <summary>
/// Fails a run in which time stands still. It watches only the last events before the limit, to name the models that
/// loop.
/// </summary>
internal sealed class LoopGuard(SimulationContext context, long? chosenLimit)
{
    const long MaxWatchedEvents = 20_000;

    // How often each model has been due at this instant. One that only receives cannot keep a loop going.
    Dictionary<DevsModel, int>? sightings;
    ulong instant;

    public long Limit { get; private set; }

    /// <summary>The output whose messages the reference engine is routing. The other engines need not tell.</summary>
    public DevsPort? Routing { get; set; }

    public bool IsWatching => context.EventsThisInstant > UnwatchedEvents;

    long UnwatchedEvents => Limit - Math.Min(Limit / 2, MaxWatchedEvents);

    public void FitTo(int atomicModels)
    {
        Limit = chosenLimit ?? (10_000_000 + (1_000L * atomicModels));
        context.WatchedEvents = context.Listeners is null ? UnwatchedEvents : SimulationContext.WatchEveryRound;
    }

    /// <summary>Starts counting afresh, because the caller has given new input.</summary>
    public void Reset()
    {
        context.EventsThisInstant = 0;
        sightings?.Clear();
    }

    /// <summary>Notes a model that is due in a watched round.</summary>
    public void See(DevsModel model, int times = 1)
    {
        sightings ??= new(ReferenceEqualityComparer.Instance);
        if (instant != context.Now)
            sightings.Clear();
        instant = context.Now;
        sightings[model] = sightings.GetValueOrDefault(model) + times;
    }

    /// <summary>Ends a watched round's routing.</summary>
    public void Check()
    {
        if (context.EventsThisInstant > Limit)
            throw Fault("time stands still", flooding: null);
    }

    /// <summary>Called when a bag must grow, which is how a flood shows before its round is over.</summary>
    public void CheckFlood(DevsPort port, int messages, int uncounted)
    {
        var isOver = Math.Max(context.EventsThisInstant + uncounted, messages) > Limit;
        if (!isOver && messages < Math.Max(64, Limit >> 10))
            return;

        var source = SourceOf(port);

        // Handlers on several threads may get here.
        lock (this)
        {
            if (isOver || !source.IsInput)
                See(source.Owner, times: 2);
            if (isOver)
                throw Fault($"messages flood {source}", source);
        }
    }

    /// <summary>The output that is filling a bag, or the bag's own port if the messages were injected.</summary>
    public DevsPort SourceOf(DevsPort bag)
    {
        if (!bag.IsInput)
            return bag;
        return Routing ?? LoopAnalysis.FindSender(context.Network.Root, bag) ?? bag;
    }

    RuleViolation Fault(string symptom, DevsPort? flooding)
    {
        var loopers = FindLoopers();
        var names = NameList.Of(loopers.Select(model => model.ModelPath));
        var message =
            Invariant($"{symptom}, after more than {Limit:N0} events at one instant. ")
            + $"The models in the loop are {names}. "
            + "Give one of their phases a duration or, if that many events are meant, "
            + "raise SimulatorOptions.MaxEventsPerInstant";
        return new(message, flooding?.Owner ?? loopers[0]) { Port = flooding };
    }

    List<DevsModel> FindLoopers()
    {
        // With no model due, the events are injections into the root.
        if (sightings is not { Count: > 0 } || instant != context.Now)
            return [context.Network.Root];

        var repeats = Math.Min(sightings.Values.Max(), 2);
        var busy = sightings.Where(seen => seen.Value >= repeats).Select(seen => seen.Key);
        return LoopAnalysis.WithoutFollowers([.. busy.OrderBy(model => model.Id)]);
    }
}
