using Devs.Processes;

namespace Devs.Checkpoints.Tests.Format2;

/// <summary>
/// At time 3 it has every kind of wait in progress. Do not edit it: a stored checkpoint holds its methods in mid-wait.
/// </summary>
[Atomic]
public sealed partial class Foundry : ProcessModel
{
    readonly Resource crew = new(Schedule.Repeating((2, 1), (4, 0))) { AtShiftEnd = ShiftEnd.Interrupt };
    readonly Resource crane = new(1);
    readonly Resource fitter = new(1);
    readonly Resource oven;
    readonly Container sand = new(10, level: 1);
    readonly Store<int> moulds = new(1);
    readonly Signal bell = new();

    public Foundry() => oven = new(1) { Failures = new(up: 2, repair: 3), RepairedBy = fitter };

    [InPort]
    public partial InPort<int> Orders { get; }

    public List<string> Log { get; } = [];

    [Initialize]
    void Begin()
    {
        var carrying = Start(Carry());
        Start(Tell("carried", carrying.Join()));
        Start(Tell("lifted", crane.Use(1)));
        Start(Tell("gave up", SeizeAll([crane, fitter], patience: 4.5)));
        Start(Tell("poured", crew.Use(3)));
        Start(Tell("baked", oven.Use(3.5)));
        Start(Tell("stocked", All(moulds.Put(1), moulds.Put(2))));
        Start(Tell("mixed", sand.Get(3)));
        Start(Tell("rang", Any(bell.Wait(), Hold(20))));
        Start(Tell("emptied", WaitUntil(() => Log.Contains("9 mixed"))));
        Start(Supply());
    }

    async SimTask Tell(string what, SimTask task)
    {
        await task;
        Log.Add(FormattableString.Invariant($"{Now} {what}"));
    }

    async SimTask Carry()
    {
        using var claim = await crane.Seize();
        await TryHold(5);
    }

    async SimTask Supply()
    {
        var amount = await Receive(Orders);
        await moulds.Get();
        await Hold(1);
        await sand.Put(amount);
        await HoldUntil(10);
        bell.Fire();
    }
}
