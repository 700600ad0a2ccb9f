using System.Diagnostics;
using Devs.Checkpoints;
using Devs.Experiments;

namespace Devs.Workbench.Runner.History;

/// <param name="At">Where the run stood.</param>
/// <param name="Changes">How many of the user's changes had been made.</param>
/// <param name="Outputs">How many outputs there had been.</param>
/// <param name="Bytes">The checkpoint.</param>
internal sealed record Saved(Position At, int Changes, int Outputs, byte[] Bytes);

/// <summary>The checkpoints of a run, in bounded memory. They lie closest together near the present.</summary>
internal sealed class CheckpointShelf(Pace pace)
{
    const int MaxCount = 200;
    const long MaxBytes = 512L << 20;

    readonly List<Saved> all = [];
    TimeSpan work;
    TimeSpan lastCost;
    TimeSpan usualCost;
    bool isGivenUp;

    public int Count => all.Count;

    /// <summary>Why the last checkpoint could not be saved or restored, or null.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>Counts work that a replay would have to repeat, and says whether a checkpoint is worth its cost.</summary>
    public bool IsDueAfter(TimeSpan moreWork, bool isReplay)
    {
        work += moreWork;

        // One step back is usually followed by more, so a replay leaves checkpoints closer together.
        var workPerSaving = isReplay ? pace.WorkPerSaving / 10 : pace.WorkPerSaving;
        return work >= pace.CheckpointGap && work >= usualCost * workPerSaving;
    }

    /// <summary>A refusal is not final, since it may be due to a process that will soon end.</summary>
    public void Save(Simulator simulator, int changes, int outputs)
    {
        work = TimeSpan.Zero;
        var here = Position.Of(simulator);
        if (isGivenUp || all.Exists(saved => saved.At.IsAt(here)))
            return;

        var started = Stopwatch.GetTimestamp();
        try
        {
            using var bytes = new MemoryStream();
            simulator.SaveCheckpoint(bytes);
            all.Insert(
                all.FindLastIndex(saved => saved.At.IsBefore(here)) + 1,
                new(here, changes, outputs, bytes.ToArray())
            );
            Obstacle = null;
            Thin(here);
        }
        catch (CheckpointException refusal)
        {
            Obstacle = refusal.Message;
        }

        // The first saving is slow only because its code is compiled then.
        var cost = Stopwatch.GetElapsedTime(started);
        usualCost = cost < lastCost ? cost : lastCost;
        lastCost = cost;
    }

    public Saved? Latest(Func<Position, bool> fits) => all.FindLast(saved => fits(saved.At));

    /// <summary>Null if it is refused, as when the model's constructor gives other settings each time.</summary>
    public Simulator? Restore(Saved saved, DevsModel model, EngineKind engine)
    {
        work = TimeSpan.Zero;
        try
        {
            using var bytes = new MemoryStream(saved.Bytes);
            return model.RestoreCheckpoint(bytes, new() { Engine = engine });
        }
        catch (CheckpointException refusal)
        {
            Obstacle = refusal.Message;
            isGivenUp = true;
            all.Clear();
            return null;
        }
    }

    public void ForgetAfter(Position here) => all.RemoveAll(saved => here.IsBefore(saved.At));

    void Thin(Position here)
    {
        while (all.Count > 1 && (all.Count > MaxCount || all.Sum(saved => saved.Bytes.LongLength) > MaxBytes))
            all.RemoveAt(Enumerable.Range(0, all.Count).MinBy(index => WorthOf(index, here)));
    }

    /// <summary>The gap that its loss would leave, compared with its distance from the present.</summary>
    double WorthOf(int index, Position here)
    {
        var before = index == 0 ? 0 : all[index - 1].At.Transitions;
        var after = all[Math.Min(index + 1, all.Count - 1)].At.Transitions;
        return (after - before) / (Math.Abs(all[index].At.Transitions - here.Transitions) + 1.0);
    }
}
