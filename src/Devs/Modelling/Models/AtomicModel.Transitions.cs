namespace Devs;

// The rules of a transition. Generated code switches on the phase and calls the user's handlers between these steps.
public abstract partial class AtomicModel
{
    /// <summary>When the phase expires.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public ulong __Deadline
    {
        [MethodImpl(Hot.Inline)]
        get => Deadline;
    }

    /// <summary>Whether posted messages wait to leave.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public bool __HasPosted
    {
        [MethodImpl(Hot.Inline)]
        get => Has(ModelFlags.Posted);
    }

    /// <summary>The position of the present phase in its enum.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected int __Phase
    {
        [MethodImpl(Hot.Inline)]
        get => PhaseIndex;
        [MethodImpl(Hot.Inline)]
        set => PhaseIndex = (ushort)value;
    }

    /// <summary>Starts the flat engine's loop with this class's own calls, if it has any.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public virtual Action<FlatLoop>? __FlatLoop => null;

    /// <summary>Whether the model has messages in this round.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected bool __HasInput
    {
        [MethodImpl(Hot.Inline)]
        get => Has(ModelFlags.HasInput);
    }

    /// <summary>Whether sent messages wait for a flush.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected bool __IsBuffered
    {
        [MethodImpl(Hot.Inline)]
        get => Has(ModelFlags.Buffered);
    }

    /// <summary>Whether a phase was picked whose declared duration is still to be read.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected bool __AwaitsDuration
    {
        [MethodImpl(Hot.Inline)]
        get => Deadline == Ticks.Picked;
    }

    /// <summary>Whether the phase has expired and no other has been picked.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected bool __AwaitsSuccessor
    {
        [MethodImpl(Hot.Inline)]
        get => Deadline == Ticks.Expired;
    }

    /// <summary>When the model is next due: at once if it has posted, else at its deadline.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public ulong __DueAt(SimulationContext context) => Has(ModelFlags.Posted) ? context.Now : Deadline;

    /// <summary>Whether the phase expires in this round. A model that only posted is due, but does not expire.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public bool __Expires(SimulationContext context) => Deadline == context.Now;

    /// <summary>Notes that the posted messages are leaving.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public void __ReleasePosts() => Flags &= ~ModelFlags.Posted;

    /// <summary>Steps 2 and 3 of a round for a model that is due: its output, and the routing of its messages.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual void __Emit(SimulationContext context) { }

    /// <summary>Step 4 of a Parallel DEVS round: the internal, external or confluent transition.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual void __Transition(SimulationContext context) { }

    /// <summary>Runs one function, for an engine that chooses by itself.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual void __Apply(DevsFunction function, SimulationContext context) { }

    /// <summary>Reads the declared duration of the present phase.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual ulong __DeadlineOfNewPhase(SimulationContext context) => Ticks.Never;

    /// <summary>Enters a phase for its declared duration, which is read when the handler returns.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __SetPhase(int phase, int phases)
    {
        CheckPick(phase, phases);
        if (phases > 1)
            PhaseIndex = (ushort)phase;
        Deadline = Ticks.Picked;
    }

    /// <summary>Enters a phase for this duration.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __SetPhase(int phase, int phases, double duration)
    {
        CheckPick(phase, phases);
        Deadline = Context.After(duration, this, phase);
        PhaseIndex = (ushort)phase;
    }

    /// <summary>Enters a phase for ever.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __SetPassivePhase(int phase, int phases)
    {
        CheckPick(phase, phases);
        PhaseIndex = (ushort)phase;
        Deadline = Ticks.Never;
    }

    /// <summary>Sets the deadline that the phase's declared duration gives.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __HoldUntil(ulong deadline) => Deadline = deadline;

    /// <summary>Starts the initialize handlers, with the first phase picked.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void __BeginInitialize()
    {
        Activity = Activity.Initialize;
        Deadline = Ticks.Picked;
    }

    /// <summary>Starts one of the initialize handlers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void __BeginInitializer(int handler) => Activity = Activity.Initialize.With(handler);

    /// <summary>Starts an output handler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __BeginOutput() => Activity = Activity.Output;

    /// <summary>Ends an output handler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __EndOutput() => Activity = Activity.None;

    /// <summary>Starts an internal handler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __BeginInternal(int handler = 0)
    {
        Activity = Activity.Internal.With(handler);
        Deadline = Ticks.Expired;
    }

    /// <summary>Starts an external handler. The deadline stays unless it picks a phase.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __BeginExternal(int handler = 0) => Activity = Activity.External.With(handler);

    /// <summary>Ends a handler or a transition, after which no time has elapsed.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __EndTransition(SimulationContext context)
    {
        lastTransition = context.Now;
        Activity = Activity.None;
    }

    /// <summary>
    /// Lets a model that is alone in its run end an internal transition and begin the next one, without returning to
    /// the engine. False if anything but that transition could happen first.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected bool __TryGoStraightOn(SimulationContext context, ulong deadline)
    {
        var now = context.Now;
        if (!context.RunsAlone || deadline >= Volatile.Read(ref context.Limit) || deadline == now)
            return false;
        if (Has(ModelFlags.Posted) || context.WatchedEvents < 1)
            return false;

        lastTransition = now;
        context.PassTo(deadline);
        context.Count(transitions: 1, messages: 0);
        return true;
    }

    /// <summary>Starts a property or method that gives a duration. It may neither send nor pick, and reads <see cref="Remaining"/> as 0.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected byte __BeginDuration()
    {
        var outer = Activity;
        Activity = Activity.Duration;
        Deadline = Ticks.Expired;
        return (byte)outer;
    }

    /// <summary>Returns to what <see cref="__BeginDuration"/> interrupted.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    protected void __EndDuration(byte outer) => Activity = (Activity)outer;

    /// <summary>The fault of a phase that expires with nothing to follow it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Exception __NoSuccessor() =>
        new RuleViolation(
            "the phase expired with no phase to follow it; give its [HoldIn] a Then, or pick a phase in an [Internal] handler",
            this
        );

    /// <summary>The fault of entering a phase without the duration that it requires.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Exception __NoDuration() =>
        new RuleViolation(
            $"the phase was entered without the duration that it requires; enter it with HoldIn({PhaseName}, duration)",
            this
        );

    /// <summary>The fault of a message that is neither handled nor ignored.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Exception __Unhandled(DevsPort port) =>
        new RuleViolation(
            $"a message arrived at port {PortList.NameOf(port)}, which is neither handled nor ignored here; add an [External] handler, or [Ignores]",
            this
        )
        {
            Port = port,
        };

    /// <summary>Enters the present phase again, for the time from now until a tick.</summary>
    [MethodImpl(Hot.Inline)]
    internal void HoldPhaseUntil(ulong tick)
    {
        while (Hot.ProfileAtOnce) { } // Never loops: it makes the JIT profile this method.
        if (Activity < Activity.Initialize)
            RefusePick();

        // Unless the duration is very long, converting it to time and back would lead to the same tick.
        if (((long)tick >= 0 && !TimeScale.IsBlurred(tick - Context.Now)) || tick == Ticks.Never)
            Deadline = tick;
        else
            Deadline = DeadlineByDuration(tick);
    }

    [MethodImpl(Hot.Cold)]
    ulong DeadlineByDuration(ulong tick) =>
        Context.After(Context.Scale.ToTime(tick - Math.Min(tick, Context.Now)), this, PhaseIndex);

    [MethodImpl(Hot.Inline)]
    void CheckPick(int phase, int phases)
    {
        if (Activity < Activity.Initialize)
            RefusePick();
        if ((uint)phase >= (uint)phases)
            RefusePhase();
    }

    void RefusePick() =>
        throw new RuleViolation(
            $"the phase of {ModelPath} can only change in its own initialize, internal, external and confluent handlers"
        );

    static void RefusePhase() =>
        throw new RuleViolation("the value picked as a phase is no member of the [Phase] enum");
}
