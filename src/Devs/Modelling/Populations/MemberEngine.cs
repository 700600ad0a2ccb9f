using Devs.Extensibility;

namespace Devs.Populations;

/// <summary>
/// Runs the members of one population. A round has two steps:
/// 1. the timers that are due expire, member by member;
/// 2. the input, the messages that were left from the last round and those of step 1 are delivered, member by member.
/// What step 2 sends is left for the next round.
/// </summary>
/// <remarks>
/// A member's rule touches nothing of any other member. So step 1 can be both its output function and its internal
/// transition, and the round is one of Parallel DEVS.
/// </remarks>
internal sealed class MemberEngine<TState, TMessage, TRule>(AtomicModel population, TState[] states, TRule rule)
    where TState : struct
    where TRule : struct, IMemberRule<TState, TMessage>
{
    // How many turns ahead a member is prefetched. Its links follow after half as many.
    const int PrefetchDistance = 8;

    public readonly MemberContext<TMessage> Context = new(population, states.Length);
    public readonly TState[] States = states;

    // Not readonly, which would copy them for every call.
    public TRule Rule = rule;
    public MemberStreams Streams = new(states.Length);

    /// <summary>Null unless the population is watched. A member is listed once for each change.</summary>
    public List<int>? Changed;

    /// <summary>The member whose rule is running, or has run last.</summary>
    public int Current { get; private set; }

    /// <summary>The timers that have expired in the last round, and the messages that were delivered.</summary>
    public int EventsOfRound { get; private set; }

    [MethodImpl(Hot.OptimizeNoInline)]
    public ulong Start(RandomStream stream, ulong now)
    {
        Context.Links.Trim();
        Streams.Seed(ModelPaths.StreamKeyOf(population));
        Streams.BeginRound(stream);
        try
        {
            for (var member = 0; member < States.Length; member++)
            {
                Rule.OnStart(Enter(member, stream));
                Streams.TakeBack(stream, member);
            }
        }
        catch (Exception exception) when (exception is not RuleViolation)
        {
            throw RuleFault(exception);
        }

        Streams.EndRound(stream);
        return FindNextTick(now);
    }

    /// <summary>Runs a round, and returns the tick of the next.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong RunRound(RandomStream stream, ulong now)
    {
        try
        {
            return RunSteps(stream, now);
        }
        catch (Exception exception) when (exception is not RuleViolation)
        {
            throw RuleFault(exception);
        }
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    ulong RunSteps(RandomStream stream, ulong now)
    {
        Streams.BeginRound(stream);
        ExpireTimers(stream, now);
        if (Context.Mail.Count != 0)
            DeliverMail(stream);
        Streams.EndRound(stream);
        return FindNextTick(now);
    }

    /// <summary>Step 1.</summary>
    [MethodImpl(Hot.Inline)]
    void ExpireTimers(RandomStream stream, ulong now)
    {
        ref var timers = ref Context.Timers;
        var due = timers.TakeDue(now);
        EventsOfRound = due.Length;
        PrefetchUpcoming();
        foreach (var slot in due)
        {
            if (!timers.TryExpire(slot))
                continue;

            var member = MemberTimers.MemberOf(slot);
            var view = Enter(member, stream);
            var before = view.State;
            Rule.OnTimer(view, MemberTimers.TimerOf(slot));
            Leave(member, stream, before);
        }
    }

    /// <summary>Step 2.</summary>
    [MethodImpl(Hot.Inline)]
    void DeliverMail(RandomStream stream)
    {
        ref var mail = ref Context.Mail;
        var count = mail.Count;
        EventsOfRound += count;
        if (count > 1)
            mail.Sort(States.Length);

        for (var index = 0; index < count; index++)
        {
            var (member, sender, message) = mail[index];
            var view = Enter(member, stream);
            var before = view.State;
            Rule.OnMessage(view, sender, message);
            Leave(member, stream, before);
        }

        mail.RemoveFirst(count);
    }

    [MethodImpl(Hot.Inline)]
    ulong FindNextTick(ulong now)
    {
        var nextTimer = Context.Timers.FindNextTick(now);
        return Context.Mail.Count != 0 ? now : nextTimer;
    }

    [MethodImpl(Hot.Inline)]
    void PrefetchUpcoming()
    {
        var context = Context;
        var slot = context.Timers.Upcoming(PrefetchDistance);
        var later = MemberTimers.MemberOf(slot);
        context.Timers.Prefetch(slot);
        context.Links.PrefetchBlock(later);
        Streams.Prefetch(later);
        Unchecked.PrefetchElement(States, later);

        var sooner = MemberTimers.MemberOf(context.Timers.Upcoming(PrefetchDistance / 2));
        context.Links.PrefetchNeighbors(sooner);
    }

    [MethodImpl(Hot.Inline)]
    MemberView<TState, TMessage> Enter(int member, RandomStream stream)
    {
        Current = member;
        Streams.Lend(stream, member);
        return new(Context, ref States[member], member);
    }

    [MethodImpl(Hot.Inline)]
    void Leave(int member, RandomStream stream, TState before)
    {
        Streams.TakeBack(stream, member);
        if (Changed is not null)
            NoteChange(member, before);
    }

    // A state that holds objects may have changed inside one of them, which comparing its copy cannot show.
    [MethodImpl(Hot.Cold)]
    void NoteChange(int member, TState before)
    {
        var holdsObjects = RuntimeHelpers.IsReferenceOrContainsReferences<TState>();
        if (holdsObjects || !EqualityComparer<TState>.Default.Equals(before, States[member]))
            Changed!.Add(member);
    }

    RuleViolation RuleFault(Exception exception)
    {
        var message = exception.Message.TrimEnd('.');
        if (exception is ModelFaultException)
            return new(Invariant($"member {Current}: {message}"), cause: exception.InnerException);
        return new(
            Invariant($"the rule of member {Current} threw {exception.GetType().Name}: {message}"),
            cause: exception
        );
    }
}
