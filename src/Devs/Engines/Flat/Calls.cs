namespace Devs.Engines.Flat;

/// <summary>Calls a model directly if it is of the class that the loop was compiled for, and otherwise through its virtual methods.</summary>
internal static class Calls<TCalls> where TCalls : struct, IModelCalls
{
    [MethodImpl(Hot.Inline)]
    public static void Emit(AtomicModel model, Round round)
    {
        if (TCalls.Serves(model))
            TCalls.Emit(model, round);
        else
            model.__Emit(round);
    }

    [MethodImpl(Hot.Inline)]
    public static void Transition(AtomicModel model, Round round)
    {
        if (TCalls.Serves(model))
            TCalls.Transition(model, round);
        else
            model.__Transition(round);
    }

    [MethodImpl(Hot.Inline)]
    public static void Internal(AtomicModel model, Round round)
    {
        if (TCalls.Serves(model))
            TCalls.Internal(model, round);
        else
            model.__Transition(round);
    }

    /// <summary>For a model that is not due.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Receive(AtomicModel model, Round round)
    {
        if (TCalls.Serves(model))
            TCalls.External(model, round);
        else
            model.__Transition(round);
    }

    /// <summary>For a model that may be due, under Classic DEVS.</summary>
    [MethodImpl(Hot.Inline)]
    public static void External(AtomicModel model, Round round)
    {
        if (TCalls.Serves(model))
            TCalls.External(model, round);
        else
            model.__Apply(DevsFunction.External, round);
    }

    [MethodImpl(Hot.Inline)]
    public static void Prefetch(AtomicModel model, RouteStage stage)
    {
        if (TCalls.Serves(model))
            TCalls.Prefetch(model, stage);
    }

    [MethodImpl(Hot.Inline)]
    public static void PrefetchBags(AtomicModel model)
    {
        if (TCalls.Serves(model))
            TCalls.PrefetchBags(model);
    }
}

/// <summary>Serves no class, for a run in which none prevails.</summary>
internal readonly struct VirtualCalls : IModelCalls
{
    public static bool Serves(AtomicModel model) => false;

    public static void Emit(AtomicModel model, Round round) => throw new UnreachableException();

    public static void Transition(AtomicModel model, Round round) => throw new UnreachableException();

    public static void Internal(AtomicModel model, Round round) => throw new UnreachableException();

    public static void External(AtomicModel model, Round round) => throw new UnreachableException();

    public static void Prefetch(AtomicModel model, RouteStage stage) => throw new UnreachableException();

    public static void PrefetchBags(AtomicModel model) => throw new UnreachableException();
}
