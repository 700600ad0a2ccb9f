namespace Devs.Routing;

/// <summary>A coupling that translates, converts or drops its messages.</summary>
internal sealed class Translation<TFrom, TTo> : Mailbox<TFrom>
{
    readonly DevsPort<TTo> target;
    readonly MessageFilter<TFrom, TTo> filter;
    Mailbox<TTo> next;

    public Translation(CoupledModel owner, DevsPort<TTo> target, MessageFilter<TFrom, TTo> filter, object? via)
    {
        Owner = owner;
        Count = Relaying;
        Via = via;
        this.target = target;
        this.filter = filter;
        next = target.Receiver;
    }

    internal override DevsPort Target => target;

    internal override object? Via { get; }

    internal override Mailbox<TFrom> RouteIn(Network network)
    {
        next = target.Receiver.RouteIn(network);
        return this;
    }

    [MethodImpl(Hot.Root)]
    internal override void Relay(TFrom value, Round round)
    {
        if (Translate(value, out var result))
            next.Receive(result, round);
    }

    internal override bool TryCarry(object? value, out object? result)
    {
        var passes = Translate((TFrom)value!, out var translated);
        result = translated;
        return passes;
    }

    [MethodImpl(Hot.Inline)]
    bool Translate(TFrom value, out TTo result)
    {
        Owner.Activity = Activity.Translation;
        var passes = filter(value, out result!);
        Owner.Activity = Activity.None;
        return passes;
    }
}
