using Devs.Engines.Sharing;

namespace Devs.Cells;

/// <summary>
/// Shares the blocks of a sweep between threads, for a rule that has no effects. A sweep that meets a fault or a second
/// delay is dropped, and one thread does it again, so the outcome is always that of one thread.
/// </summary>
internal sealed class SharedSweep<TState, TRule> : IParallelWork
    where TState : struct
    where TRule : struct, ICellRule<TState>
{
    readonly BlockSweeper<TState, TRule>[] sweepers;
    readonly Generation<TState> generation;
    readonly TState[] states;
    readonly WorkerPool pool;

    // The job that is running on the workers.
    bool isApplying;
    TRule rule;
    long evaluations;
    volatile bool hasFailed;

    public SharedSweep(BlockSweeper<TState, TRule>[] sweepers, Generation<TState> generation, TState[] states)
    {
        this.sweepers = sweepers;
        this.generation = generation;
        this.states = states;
        pool = new(this, sweepers.Length);
    }

    public void Apply()
    {
        isApplying = true;
        pool.Run(0, generation.Blocks);
    }

    /// <summary>What the sweep has come to, or null if one thread must do it.</summary>
    public (int Changes, double Delay, long Evaluations)? TrySweep(TRule presentRule, TableKeys<TState>? keys)
    {
        foreach (var sweeper in sweepers)
            sweeper.Begin(keys);
        isApplying = false;
        rule = presentRule;
        evaluations = 0;
        hasFailed = false;
        pool.Run(0, generation.Blocks);
        if (hasFailed)
            return null;

        var changes = 0;
        var delay = 0.0;
        foreach (var sweeper in sweepers)
        {
            if (sweeper.Changes == 0)
                continue;
            if (changes != 0 && sweeper.Delay != delay)
                return null;
            changes += sweeper.Changes;
            delay = sweeper.Delay;
        }

        return (changes, delay, evaluations);
    }

    void IParallelWork.Execute(int worker, int start, int end)
    {
        if (!isApplying)
        {
            Sweep(sweepers[worker], start, end);
            return;
        }

        for (var block = start; block < end; block++)
            generation.Apply(block, states);
    }

    void Sweep(BlockSweeper<TState, TRule> sweeper, int start, int end)
    {
        var evaluated = 0L;
        try
        {
            for (var block = start; block < end && !hasFailed; block++)
            {
                if (!sweeper.TrySweep(ref rule, block, ref evaluated))
                    hasFailed = true;
            }
        }
        catch (Exception)
        {
            hasFailed = true;
        }

        Interlocked.Add(ref evaluations, evaluated);
    }
}
