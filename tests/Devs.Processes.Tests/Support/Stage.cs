using System.Runtime.CompilerServices;

namespace Devs.Processes.Tests.Support;

/// <summary>A model whose processes a test writes as lambdas, and which logs what they say.</summary>
[Atomic]
public sealed partial class Stage(params Func<Stage, SimTask>[] processes) : ProcessModel
{
    public List<string> Log { get; } = [];

    /// <summary>The processes that it began with.</summary>
    public List<SimProcess> Cast { get; } = [];

    /// <summary>Runs the processes to the end.</summary>
    public static string Play(params Func<Stage, SimTask>[] processes)
    {
        var stage = new Stage(processes);
        var sim = new Simulator(stage);
        sim.Run();
        Assert.Empty(sim.Warnings);
        return string.Join(", ", stage.Log);
    }

    public static string FaultOf(params Func<Stage, SimTask>[] processes) =>
        Assert.Throws<SimulationException>(() => Play(processes)).Message;

    public void Say(object what) => Log.Add(FormattableString.Invariant($"{what}@{Now}"));

    public new SimProcess Start(SimTask task) => base.Start(task);

    public new SimTask Hold(double duration, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        base.Hold(duration, file, line);

    public SimTask HoldUntil(double time) => base.HoldUntil(time);

    public SimTask<double> TryHold(double duration) => base.TryHold(duration);

    public SimTask WaitUntil(Func<bool> condition) => base.WaitUntil(condition);

    public SimTask<Claim> SeizeAll(Resource[] resources, int priority = 0, double patience = double.PositiveInfinity) =>
        base.SeizeAll(resources, priority, patience);

    public new SimTask All(params ReadOnlySpan<SimTask> tasks) => base.All(tasks);

    public new SimTask<int> Any(params ReadOnlySpan<SimTask> tasks) => base.Any(tasks);

    [Initialize]
    void Begin()
    {
        foreach (var process in processes)
            Cast.Add(Start(process(this)));
    }
}
