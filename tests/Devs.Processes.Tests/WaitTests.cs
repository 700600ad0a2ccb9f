using Devs.Processes.Tests.Support;
using static Devs.Processes.Tests.Support.Stage;

namespace Devs.Processes.Tests;

public class WaitTests
{
    static Func<Stage, SimTask> At(double time, Action<Stage> action) =>
        async s =>
        {
            await s.HoldUntil(time);
            action(s);
        };

    static async SimTask Tidy(Stage s, string name, double duration)
    {
        try
        {
            await s.Hold(duration);
            s.Say(name);
        }
        finally
        {
            s.Say($"{name} tidies");
        }
    }

    static async SimTask Catching(Stage s, SimTask task)
    {
        try
        {
            await task;
            s.Say("done");
        }
        catch (InterruptedException interrupt)
        {
            s.Say(interrupt.Cause!);
        }
    }

    [Fact]
    public void TimersRingInTheOrderInWhichTheyWereSet() =>
        Assert.Equal(
            "b@3, a@3",
            Play(
                async s =>
                {
                    await s.Hold(1);
                    await s.Hold(2);
                    s.Say("a");
                },
                At(3, s => s.Say("b"))
            )
        );

    [Fact]
    public void TheStarterGoesOnFirstAndHoldZeroGivesWay() =>
        Assert.Equal(
            "starter@0, child@0, again@0",
            Play(async s =>
            {
                s.Start(Child());
                await s.WaitUntil(() => true);
                await s.All();
                s.Say("starter");
                await s.Hold(0);
                s.Say("again");

                async SimTask Child()
                {
                    s.Say("child");
                    await s.Hold(1);
                }
            })
        );

    [Fact]
    public void ATaskDoesNothingUntilItIsAwaitedAndGivesItsResult() =>
        Assert.Equal(
            "begins@2, 42@5",
            Play(async s =>
            {
                var answer = Answer();
                await s.Hold(2);
                s.Say(await answer);

                async SimTask<int> Answer()
                {
                    s.Say("begins");
                    await s.Hold(3);
                    return 42;
                }
            })
        );

    [Fact]
    public void AMillionCallsDeepNeedNoDeepStack()
    {
        Assert.Equal("1000000@1", Play(async s => s.Say(await Depth(s, 1_000_000))));

        static async SimTask<int> Depth(Stage s, int left)
        {
            if (left != 0)
                return 1 + await Depth(s, left - 1);
            await s.Hold(1);
            return 0;
        }
    }

    [Fact]
    public void AllWaitsForTheLast() =>
        Assert.Equal(
            "b@1, b tidies@1, a@3, a tidies@3, done@3",
            Play(s => Catching(s, s.All(Tidy(s, "a", 3), s.Hold(2), Tidy(s, "b", 1))))
        );

    [Fact]
    public void AnyCancelsTheOthersBeforeItGoesOn() =>
        Assert.Equal("a tidies@2, 1@2", Play(async s => s.Say(await s.Any(Tidy(s, "a", 3), s.Hold(2), s.Hold(2)))));

    [Fact]
    public void ACancelledTaskThatWaitsInItsFinallyGoesOnAlone() =>
        Assert.Equal(
            "1@1, tidied@6",
            Play(async s =>
            {
                s.Say(await s.Any(Slow(), s.Hold(1)));

                async SimTask Slow()
                {
                    try
                    {
                        await s.Hold(9);
                    }
                    finally
                    {
                        await s.Hold(5);
                        s.Say("tidied");
                    }
                }
            })
        );

    [Fact]
    public void AnExceptionInOneBranchCancelsTheOthersAndReachesTheCaller() =>
        Assert.Equal(
            "a tidies@1, broken@1",
            Play(async s =>
            {
                try
                {
                    await s.All(Tidy(s, "a", 3), Break());
                }
                catch (FormatException error)
                {
                    s.Say(error.Message);
                }

                async SimTask Break()
                {
                    await s.Hold(1);
                    throw new FormatException("broken");
                }
            })
        );

    [Fact]
    public void AnInterruptReachesTheInnermostWait() =>
        Assert.Equal(
            "a tidies@2, stop@2",
            Play(s => Catching(s, Tidy(s, "a", 5)), At(2, s => s.Cast[0].Interrupt("stop")))
        );

    [Fact]
    public void AnInterruptCancelsTheTasksOfAGroup() =>
        Assert.Equal(
            "a tidies@2, stop@2",
            Play(s => Catching(s, s.All(Tidy(s, "a", 5), s.Hold(9))), At(2, s => s.Cast[0].Interrupt("stop")))
        );

    [Fact]
    public void TwoInterruptsAtOneInstantReachTwoWaits() =>
        Assert.Equal(
            "7@3, 10@3, 0@13",
            Play(
                async s =>
                {
                    for (var turn = 0; turn < 3; turn++)
                        s.Say(await s.TryHold(10));
                },
                At(3, s => s.Cast[0].Interrupt()),
                At(3, s => s.Cast[0].Interrupt())
            )
        );

    [Fact]
    public void AnInterruptWaitsForTheFirstWaitOfANewProcess() =>
        Assert.Equal("early@0", Play(At(0, s => s.Start(Catching(s, s.Hold(5))).Interrupt("early"))));

    [Fact]
    public void AnEndedProcessStaysEndedThoughItsFrameIsReused() =>
        Assert.Equal(
            "done@1, False@1, done@3",
            Play(async s =>
            {
                var first = s.Start(Catching(s, s.Hold(1)));
                await first.Join();
                var second = s.Start(Catching(s, s.Hold(2)));
                first.Interrupt("stale");
                first.Cancel();
                s.Say(first.IsAlive);
                await s.All(first.Join(), second.Join());
            })
        );

    [Fact]
    public void CancelRunsFinallyBlocksAndWakesThoseWhoJoin() =>
        Assert.Equal(
            "a tidies@2, done@2",
            Play(s => Catching(s, Tidy(s, "a", 5)), s => Catching(s, s.Cast[0].Join()), At(2, s => s.Cast[0].Cancel()))
        );

    [Fact]
    public void AProcessThatIsCancelledBeforeItRunsNeverRuns() =>
        Assert.Equal("", Play(At(1, s => s.Start(Tidy(s, "a", 1)).Cancel())));

    [Fact]
    public void AConditionStillHoldsWhenItsProcessRuns()
    {
        var tokens = 0;
        async SimTask Take(Stage s)
        {
            await s.WaitUntil(() => tokens > 0);
            tokens--;
            s.Say(tokens);
        }

        Assert.Equal("0@1, 0@2", Play(Take, Take, At(1, _ => tokens++), At(2, _ => tokens++)));
    }

    [Fact]
    public void ASignalWakesAllThatWaitAndIsNotRemembered()
    {
        var bell = new Signal();
        Assert.Equal(
            "done@1, done@1, 1@7",
            Play(
                s => Catching(s, bell.Wait()),
                s => Catching(s, bell.Wait()),
                async s =>
                {
                    await s.Hold(1);
                    bell.Fire();
                    s.Say(await s.Any(bell.Wait(), s.Hold(6)));
                }
            )
        );
    }
}
