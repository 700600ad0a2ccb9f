using Devs.Running;

namespace Devs.Routing;

// What a fused loop may do with the messages of an output, which it takes from the junction and delivers by itself.
internal partial class Junction<T>
{
    /// <summary>How many waiting messages the loop may deliver without telling anyone.</summary>
    internal byte FusedCapacity;

    /// <summary>Those whom the loop tells of a message, in order. Null if it must leave that to the routes.</summary>
    internal Observer<T>[]? FusedObservers;

    public bool LeadsOnlyToBagsAndObservers => TryAppendObservers([]);

    public void AllowFusing(Fusing fusing)
    {
        FusedCapacity = fusing == Fusing.Unobserved ? (byte)1 : (byte)0;
        FusedObservers = null;
        if (fusing != Fusing.Observed)
            return;

        List<Observer<T>> observers = [];
        TryAppendObservers(observers);
        FusedObservers = [.. observers];
    }

    bool TryAppendObservers(List<Observer<T>> found)
    {
        foreach (var route in routes ?? Compile())
        {
            var isPlain = route switch
            {
                InPort<T> => true,
                TapList<T> taps => taps.TryAppendObservers(found),
                Junction<T> hop => hop.TryAppendObservers(found),
                _ => false,
            };
            if (!isPlain)
                return false;
        }
        return true;
    }
}

/// <summary>Whether a fused loop may deliver the message of an output.</summary>
internal enum Fusing
{
    Unobserved,

    /// <summary>It may, once it has told the observers.</summary>
    Observed,

    /// <summary>It must leave the message to the routes.</summary>
    Routed,
}
