using Devs.Processes.Tests.Support;
using Devs.Tracing;
using static Devs.Processes.Tests.Support.Stage;

namespace Devs.Processes.Tests;

/// <summary>Claims that pass from one process to another.</summary>
public class HandOverTests
{
    readonly Resource truck = new(1) { Name = "truck" };

    static async SimTask Drive(Stage s, Claim claim)
    {
        using (claim)
            s.Say($"left {await s.TryHold(10)}");
    }

    async SimTask Dispatch(Stage s)
    {
        for (var trip = 0; trip < 2; trip++)
            s.Start(Drive(s, await truck.Seize(priority: 1)));
    }

    async SimTask Commandeer(Stage s, double at)
    {
        await s.HoldUntil(at);
        await truck.Use(1, preempt: true);
    }

    // The first driver has the truck until 3. The second, whose dispatcher has ended, has it from 4 to 6.
    [Fact]
    public void AProcessThatIsStartedWithAClaimIsInterruptedForIt() =>
        Assert.Equal("left 7@3, left 8@6", Play(Dispatch, s => Commandeer(s, at: 3), s => Commandeer(s, at: 6)));

    [Fact]
    public void AClaimThatIsLostBeforeItsProcessHasBegunEndsItsFirstWait() =>
        Assert.Equal("left 10@0, left 0@11", Play(Dispatch, _ => truck.Use(1, preempt: true)));

    [Theory, InlineData(5), InlineData(15)]
    public void AClaimInUseIsNeitherADeadlockNorLeftBehind(double time)
    {
        var sim = new Simulator(new Stage(Dispatch));
        sim.RunUntil(time);
        Assert.Empty(sim.Warnings);
    }

    [Fact]
    public void TheLastHolderIsTheOneThatLeavesAClaimBehind()
    {
        static async SimTask<bool> Forget(Stage s, Claim claim) => await s.TryHold(1) == 0 && claim.IsGranted;

        var sim = new Simulator(new Stage(async s => s.Start(Forget(s, await s.SeizeAll([truck]))), _ => truck.Use(1)));
        sim.Run();
        Assert.Contains("Forget#3 has ended, but holds 1 of truck", Assert.Single(sim.Warnings).Message);
    }

    // The second claim is lost at 6, while it lies in the yard and its dispatcher still holds it.
    [Fact]
    public void AClaimThatComesAnotherWayIsTakenOver()
    {
        var yard = new Store<Claim>();
        async SimTask Supply(Stage s)
        {
            await yard.Put(await truck.Seize(priority: 1));
            await yard.Put(await truck.Seize(priority: 1));
            s.Say($"dispatcher left {await s.TryHold(5)}");
        }

        async SimTask Collect(Stage s)
        {
            using var first = await yard.Get();
            s.Say(await first.TakeOver());
            s.Say($"left {await s.TryHold(10)}");
            await s.HoldUntil(8);
            using var second = await yard.Get();
            s.Say(await second.TakeOver());
        }

        Assert.Equal(
            "True@0, left 7@3, dispatcher left 3@6, False@8",
            Play(Supply, Collect, s => Commandeer(s, at: 3), s => Commandeer(s, at: 6))
        );
    }

    [Fact]
    public void ATraceAndAListingShowTheNewHolder()
    {
        var stage = new Stage(Dispatch);
        var sim = new Simulator(stage);
        List<TraceRecord> records = [];
        using (sim.Trace(records.Add))
            sim.RunUntil(1);

        var steps = records.OfType<ProcessRecord>().Select(record => $"{record.Step.Process} {record.Step.Text}");
        Assert.Equal(
            [
                "Dispatch#1 seizes 1 of truck",
                "Drive#2 starts",
                "Dispatch#1 hands over 1 of truck",
                "Drive#2 takes over 1 of truck",
            ],
            steps.Skip(1).Take(4)
        );
        Assert.Equal(["holds 1 of truck", "waits until 10"], stage.ListProcesses()[1].Steps.Select(step => step.Text));
    }
}
