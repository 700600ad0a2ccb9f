namespace Devs;

/// <summary>An output port.</summary>
public sealed class OutPort<T> : DevsPort<T>, IOutput
{
    // Either the one input that the port feeds directly, or its junction. This is all a port holds, to keep large models small.
    Mailbox<T> link = null!;

    internal OutPort() { }

    /// <summary>How many messages wait to leave.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public int __Count { [MethodImpl(Hot.Inline)] get => link.Count; }

    /// <summary>Whether a fused simulator must leave the waiting messages to the route tables: there are several, or someone observes them.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public bool __NeedsRouting { [MethodImpl(Hot.Inline)] get => link.Count > Unsafe.As<Junction<T>>(link).FusedCapacity; }

    internal override IJunction? Junction => link as Junction<T>;

    internal override DevsPort? DirectTarget => link as InPort<T>;

    /// <summary>Whether a message would meet a coupling or a tap, for a sender whose messages are costly to make.</summary>
    internal bool IsHeard => link is not Junction<T> { HasCouplings: false } || Owner.Round.Network.Taps.On(this) is not null;

    /// <summary>Sends a message. Only an output handler may.</summary>
    [MethodImpl(Hot.Inline)]
    public void Send(T value)
    {
        while (Hot.ProfileAtOnce) { }
        var owner = Owner;
        if (owner.Activity != Activity.Output)
            RefuseSend();

        var box = link;
        box.Put(value);
        if (box.Owner != owner)
            Announce(box, owner.Round);
    }

    /// <summary>
    /// Answers at once, from any handler but an output handler. The message leaves in the next round, at the same time,
    /// and the phase keeps its deadline.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void Post(T value)
    {
        var owner = Owner;
        if (owner.Activity < Activity.Initialize)
            RefusePost();
        if (!owner.Has(ModelFlags.PostsExpected))
            Unsafe.As<AtomicModel>(owner).PrepareToPost();

        owner.Flags |= ModelFlags.Posted;
        var box = link;
        box.Put(value);
        if (box.Owner != owner)
            Announce(box, owner.Round);
    }

    /// <summary>Routes the waiting messages.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public void __Flush(Round round)
    {
        if (link.Count != 0)
            Unsafe.As<Junction<T>>(link).Flush(round);
    }

    /// <summary>Asks the processor for a link on the way to the receivers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public void __Prefetch(RouteStage stage)
    {
        var box = link;
        if (stage == RouteStage.Link)
        {
            // An input lies just after its model.
            Unchecked.Prefetch(box, -2);
            Unchecked.Prefetch(box, -1);
            Unchecked.Prefetch(box, 0);
        }
        else if (box.Owner == Owner)
        {
            Unsafe.As<Junction<T>>(box).PrefetchRoutes();
        }
    }

    /// <summary>Removes and returns the one waiting message.</summary>
    [EditorBrowsable(EditorBrowsableState.Never), MethodImpl(Hot.Inline)]
    public T __Take()
    {
        var box = link;
        var value = box.First;
        box.Clear();
        return value;
    }

    void IOutput.OpenJunction(IndexSet waiting, int index) => link = new ArrayOutbox<T>(this, waiting, index);

    internal override void OpenJunction()
    {
        if (link is Junction<T>)
            return;

        var junction = new Junction<T>(this, relays: Owner is CoupledModel);
        if (link is not null)
            junction.Add(link);
        link = junction;
    }

    internal override void AddCoupling(Mailbox<T> receiver)
    {
        if (link is null && receiver is InPort<T>)
        {
            link = receiver;
        }
        else
        {
            OpenJunction();
            base.AddCoupling(receiver);
        }
    }

    /// <summary>Tells whoever must know that a message has left the model's own care.</summary>
    [MethodImpl(Hot.Inline)]
    static void Announce(Mailbox<T> box, Round round)
    {
        if (box.Owner is { } receiver)
        {
            round.EventsThisInstant++;
            round.Wake(receiver);
        }
        else
        {
            Unsafe.As<ArrayOutbox<T>>(box).MarkWaiting();
        }
    }

    void RefuseSend() => throw new RuleViolation($"Send on {this} is only legal in that model's output handlers; to answer from another handler, use Post");

    void RefusePost() => throw new RuleViolation($"Post on {this} is only legal in that model's initialize, internal, external and confluent handlers; in an output handler, use Send");
}

/// <summary>An output port, for code that does not know its payload type.</summary>
internal interface IOutput
{
    /// <summary>Gives an element of a wide port array a junction that reports waiting messages.</summary>
    void OpenJunction(IndexSet waiting, int index);
}
