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

    [Initialize]
    void Begin()
    {
        foreach (var process in processes)
            Cast.Add(Start(process(this)));
    }
}
