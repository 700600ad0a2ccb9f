using Devs.Inspection;
using Devs.Persistence;

namespace Devs.Tests.Populations;

public class PopulationTests
{
    [Theory]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public void Timers_come_first_then_input_then_messages_by_sender(Semantics semantics)
    {
        List<string> log = [];
        var population = new Scripted(
            Start: (in member, _, _) =>
            {
                member.SetTimer(0, timer: 3);
                if (member.Index == 2)
                    member.Send(1, "early");
            },
            Timer: (in member, timer, _) =>
            {
                log.Add($"{member.Index}: timer {timer}");
                if (member.Index != 1)
                    member.Send(1, "late");
            },
            Message: (in member, sender, message) => log.Add($"{member.Index}: {message} from {sender}")
        ).Complete(3);
        var sim = new Simulator(population, new() { Semantics = semantics });
        sim.Inject(population.In, new(1, "input"));
        sim.Step();

        string[] timers = ["0: timer 3", "1: timer 3", "2: timer 3"];
        Assert.Equal([.. timers, "1: input from -1", "1: late from 0", "1: early from 2", "1: late from 2"], log);
        Assert.Equal(double.PositiveInfinity, sim.NextEventTime);
    }

    [Fact]
    public void A_timer_can_cancel_or_put_off_one_that_is_due_with_it()
    {
        List<(double, int)> expired = [];
        var population = new Scripted(
            Start: (in member, _, _) =>
            {
                for (var timer = 3; timer >= 0; timer--)
                    member.SetTimer(5, timer);
            },
            Timer: (in member, timer, _) =>
            {
                expired.Add((member.Now, timer));
                if (timer != 0)
                    return;
                Assert.Equal((double.PositiveInfinity, 0), (member.Remaining(0), member.Remaining(1)));
                member.CancelTimer(1);
                member.SetTimer(2, timer: 2);
            }
        ).Complete(1);
        new Simulator(population).Run();

        Assert.Equal([(5, 0), (5, 3), (7, 2)], expired);
    }

    [Fact]
    public void Links_can_change_while_a_rule_goes_through_them()
    {
        List<int> seen = [];
        var population = new Scripted(
            Start: (in member, _, _) =>
            {
                foreach (var neighbor in member.Neighbors)
                {
                    seen.Add(neighbor);
                    if (neighbor is 2 or 3 or 8)
                        member.Unlink(neighbor);
                    if (neighbor == 5)
                    {
                        member.Link(1);
                        member.Link(6, weight: 0.5);
                        member.Unlink(7);
                    }
                }
            }
        );
        var members = new Population<int, string, Scripted>(population, 9);
        foreach (var to in new[] { 8, 3, 5, 7, 2, 5 })
            members.Link(0, to);
        _ = new Simulator(members);

        Assert.Equal([2, 3, 5, 6, 8], seen);
        Assert.Equal([1, 5, 6], members.NeighborsOf(0));
        Assert.Equal((1, 0.5), (members.WeightOf(0, 5), members.WeightOf(0, 6)));
    }

    [Fact]
    public void Those_who_watch_are_told_once_of_each_member_that_has_changed()
    {
        var population = new Scripted(Message: (in member, _, message) => member.State += message.Length).Complete(4);
        var sim = new Simulator(population);
        List<int[]> told = [];
        ((ICellSpace)population).Changed += (_, members) => told.Add(members.ToArray());
        foreach (var (member, message) in new[] { (3, "a"), (1, ""), (0, "b"), (3, "c") })
            sim.Inject(population.In, new(member, message));
        sim.Inject(population.In, new(2, ""), at: 1);
        sim.Run();

        Assert.Equal(
            [
                [0, 3],
            ],
            told
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_knows_whether_a_member_has_drawn(bool draws)
    {
        var population = new Scripted(
            Message: (in member, _, _) => member.State = draws ? member.Rng.Next(100) : 1
        ).Complete(2);
        var sim = new Simulator(population);
        sim.Inject(population.In, new(1, ""));
        sim.Run();

        Assert.Equal(draws, RunAccess.Of(sim).HasDrawn);
    }

    [Fact]
    public void A_warm_run_allocates_nothing_although_links_change()
    {
        var population = new Scripted(
            Start: (in member, _, _) => member.SetTimer(1),
            Timer: (in member, _, _) =>
            {
                if (member.Neighbors.Count > member.Rng.Next(8))
                    member.Unlink(member.Neighbors[member.Rng.Next(member.Neighbors.Count)]);
                else
                    member.Link((member.Index + 1 + member.Rng.Next(29)) % 30, weight: 2);
                member.SendToAll("hello");
                member.Output("moved");
                member.SetTimer(1);
            },
            Message: (in member, _, _) => member.SetTimer(5 + member.Rng.Exponential(1), timer: 1)
        ).Complete(30);
        var sim = new Simulator(population);

        // The buffers must first reach their greatest sizes. A leak would double one of them again in as long a time.
        sim.RunUntil(2000);

        var before = GC.GetAllocatedBytesForCurrentThread();
        sim.RunUntil(4000);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
