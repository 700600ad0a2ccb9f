using Devs.Running;

namespace Devs.Routing;

/// <summary>A <see cref="TapList{T}"/>, for code that does not know its payload type.</summary>
internal interface ITapList
{
    bool IsEmpty { get; }

    void Add(Tap tap);

    void Remove(Tap tap);

    void NoticeBoxed(object? value, SimulationContext context);
}

/// <summary>The taps of one port, as a stop on a route. For an atomic model's input it stands in for the bag.</summary>
internal sealed class TapList<T> : Mailbox<T>, ITapList
{
    readonly Mailbox<T>? bag;
    readonly SubscriberList<Tap<T>> taps = new();

    public TapList(DevsPort<T> port)
    {
        Owner = port.Owner;
        Count = Relaying;
        bag = port.Owner is AtomicModel ? port as InPort<T> : null;
    }

    public bool IsEmpty => taps.IsEmpty;

    public bool HasMoreThanListeners
    {
        get
        {
            foreach (var tap in taps.Items)
            {
                if (!tap.IsRemoved && !tap.IsListener)
                    return true;
            }
            return false;
        }
    }

    public void Add(Tap tap) => taps.Add((Tap<T>)tap);

    public void Remove(Tap tap) => taps.Remove((Tap<T>)tap);

    public void NoticeBoxed(object? value, SimulationContext context) => Notice((T)value!, context);

    /// <returns>False if it has a tap of another kind.</returns>
    public bool TryAppendObservers(List<Observer<T>> found)
    {
        foreach (var tap in taps.Items)
        {
            if (tap is Observer<T> observer)
                found.Add(observer);
            else if (!tap.IsRemoved)
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    internal override void Relay(T value, SimulationContext context)
    {
        Notice(value, context);
        bag?.Receive(value, context);
    }

    [MethodImpl(Hot.Inline)]
    void Notice(T value, SimulationContext context)
    {
        foreach (var tap in taps.Items)
            tap.Notice(value, context);
    }
}
