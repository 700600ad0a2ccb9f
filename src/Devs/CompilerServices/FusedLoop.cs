namespace Devs.CompilerServices;

/// <summary>
/// The simulator that the generator writes for a coupled model. It runs rounds with couplings as direct calls, and
/// hands those that it cannot run to the engine.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FusedLoop
{
    /// <summary>The loop stopped between rounds.</summary>
    public const int BetweenRounds = -1;

    /// <summary>Whether ties have proved common enough for the loop to run them by itself.</summary>
    public bool RunsTies { get; internal set; }

    /// <inheritdoc cref="Hot.ProfileAtOnce"/>
    protected static bool ProfileAtOnce
    {
        [MethodImpl(Hot.Inline)]
        get => Hot.ProfileAtOnce;
    }

    /// <summary>Runs rounds under Parallel DEVS.</summary>
    /// <returns>
    /// <see cref="BetweenRounds"/>, or the slot of a model that has given an output which the engine must route.
    /// </returns>
    public abstract int RunParallel(SimulationContext context);

    /// <summary>Runs rounds under Classic DEVS.</summary>
    /// <inheritdoc cref="RunParallel"/>
    public abstract int RunClassic(SimulationContext context);

    /// <summary>Has the route tables deliver a model's output. They mark each receiver as having input.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    protected static void Route(AtomicModel sender, SimulationContext context)
    {
        sender.__Apply(DevsFunction.Flush, context);
        context.ActiveCount = 0;
    }

    /// <summary>Whether <see cref="Route"/> has marked a model. The mark is cleared.</summary>
    [MethodImpl(Hot.Inline)]
    protected static bool TakeInputMark(AtomicModel model)
    {
        var hasInput = model.Has(ModelFlags.HasInput);
        model.Flags &= ~ModelFlags.HasInput;
        return hasInput;
    }

    /// <summary>
    /// The earlier of two ticks, computed without a branch. The processor cannot predict which it is, and the JIT emits
    /// no conditional moves in loops.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    protected static ulong Earlier(ulong first, ulong second)
    {
        var difference = first - second;
        var allOnesIfFirst = 0 - (first < second ? 1UL : 0UL);
        return second + (difference & allOnesIfFirst);
    }
}

/// <summary>As a type argument, makes the JIT compile a fused loop for Parallel DEVS.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ParallelRules;

/// <summary>As a type argument, makes the JIT compile a fused loop for Classic DEVS.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ClassicRules;
