using Devs.Extensibility;

namespace Devs.Tests.Populations;

public class PopulationFaultTests
{
    static readonly Dictionary<string, Handler> Mistakes = new()
    {
        ["the delay of timer 0 of member 2 is negative (-1); a delay is zero or more"] = (in member, _, _) =>
            member.SetTimer(-1),
        ["the delay of timer 4 of member 2 is NaN, not a number"] = (in member, _, _) =>
            member.SetTimer(double.NaN, timer: 4),
        ["member 2 has no timer 16: its timers are numbered from 0 to 15"] = (in member, _, _) =>
            member.SetTimer(1, timer: 16),
        ["member 2 has no timer -1"] = (in member, _, _) => member.CancelTimer(-1),
        ["member 2 has no timer 99"] = (in member, _, _) => member.Remaining(99),
        ["member 2 sent a message to 1, but it has no link to that member"] = (in member, _, _) => member.Send(1, ""),
        ["member 2 sent a message to 3, but the members are numbered from 0 to 2"] = (in member, _, _) =>
            member.Send(3, ""),
        ["member 2 sent a message to -2147483648, but the members"] = (in member, _, _) =>
            member.Send(int.MinValue, ""),
        ["member 2 sent a message to -1, but that sender stands for the population's input"] = (in member, sender, _) =>
            member.Send(sender, ""),
        ["member 2 asked for the weight of its link to 1, but it has no link"] = (in member, _, _) =>
            member.WeightOf(1),
        ["member 2 cannot be linked to 3: the members are numbered from 0 to 2"] = (in member, _, _) => member.Link(3),
        ["member 2 cannot be linked to itself"] = (in member, _, _) => member.Link(2),
        ["the weight of the link from member 2 to 1 is NaN"] = (in member, _, _) => member.Link(1, double.NaN),
        ["member 2 removed its link to 7, but the members are numbered"] = (in member, _, _) => member.Unlink(7),
        ["no neighbour at position 1: the number of links of member 2 is 1"] = (in member, _, _) =>
            member.State = member.Neighbors[1],
        ["the rule of member 2 threw FormatException: Oops."] = (in _, _, _) => throw new FormatException("Oops."),
        ["member 2: the tank has overflowed."] = (in _, _, _) =>
            throw new ModelFaultException("the tank has overflowed"),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory, MemberData(nameof(Messages))]
    public void A_fault_in_a_rule_names_the_member(string expected)
    {
        var population = new Population<int, string, Scripted>(new(Message: Mistakes[expected]), 3);
        population.Link(2, 0);
        population.Link(1, 2);
        var sim = new Simulator(population);
        sim.Inject(population.In, new(2, ""), at: 4);

        var fault = Assert.Throws<SimulationException>(() => sim.Run());
        Assert.StartsWith("Population at time 4", fault.Message);
        Assert.Contains(expected, fault.Message);
    }

    [Fact]
    public void An_exception_at_the_start_names_the_member_and_is_the_inner_one()
    {
        var population = new Scripted(Start: (in member, _, _) => member.State = 1 / (member.Index - 1)).Complete(3);

        var fault = Assert.Throws<SimulationException>(() => new Simulator(population));
        Assert.Contains("the rule of member 1 threw DivideByZeroException", fault.Message);
        Assert.IsType<DivideByZeroException>(fault.InnerException);
    }

    [Fact]
    public void Input_for_no_member_is_a_fault()
    {
        var population = new Scripted().Complete(3);
        var sim = new Simulator(population);
        sim.Inject(population.In, new(3, ""));

        var fault = Assert.Throws<SimulationException>(() => sim.Run());
        Assert.Contains("a message on In is for member 3, but the members are numbered from 0 to 2", fault.Message);
    }

    [Fact]
    public void Wrong_arguments_are_refused_and_change_nothing()
    {
        var population = new Population<int, string, Scripted>(3);

        Refused<ArgumentException>("member 0 cannot be linked to 3", () => population.LinkBothWays(0, 3));
        Refused<ArgumentException>("member 1 cannot be linked to itself", () => population.Link(1, 1));
        Refused<ArgumentException>("is NaN", () => population.Link(0, 1, double.NaN));
        Refused<ArgumentException>("member 0 has no link to 1", () => population.WeightOf(0, 1));
        Refused<ArgumentOutOfRangeException>("Population has no member -1", () => population.Link(-1, 0));
        Refused<ArgumentOutOfRangeException>("has no member 3", () => population[3] = 1);
        Refused<ArgumentOutOfRangeException>("count", () => _ = new Population<int, string, Scripted>(0));
        Refused<ArgumentOutOfRangeException>("count", () => _ = new Population<int, string, Scripted>(100_000_001));
        Assert.Empty(population.NeighborsOf(0));

        _ = new Simulator(population);
        Refused<InvalidOperationException>("has joined a run", () => population.Link(0, 1));
        Refused<InvalidOperationException>("has joined a run", () => population[0] = 1);
        Refused<InvalidOperationException>("has joined a run", () => population.Fill(member => member));

        static void Refused<T>(string expected, Action action)
            where T : Exception => Assert.Contains(expected, Assert.Throws<T>(action).Message);
    }

    [Theory]
    [InlineData("timer", EngineKind.Flat)]
    [InlineData("timer", EngineKind.Reference)]
    [InlineData("timer with output", EngineKind.Flat)]
    [InlineData("timer with output", EngineKind.Reference)]
    [InlineData("echo", EngineKind.Flat)]
    [InlineData("echo", EngineKind.Reference)]
    public void A_loop_in_zero_time_names_a_member_that_is_in_it(string loop, EngineKind engine)
    {
        Handler again = (in member, sender, _) =>
        {
            if (loop == "echo")
                member.Send(sender == -1 ? 8 : sender, "");
            else
                member.SetTimer(0);
            if (loop == "timer with output")
                member.Output("");
        };
        var population = new Scripted(Timer: again, Message: again).Complete(20);
        var sim = new Simulator(population, new() { MaxEventsPerInstant = 1_000, Engine = engine });
        sim.Inject(population.In, new(7, ""), at: 3);

        var fault = Assert.Throws<SimulationException>(() => sim.Run());
        Assert.Matches(@"time stands still, after 1,0\d\d events of its members .* at member [78]\.", fault.Message);
        Assert.Equal(3, fault.Time);
    }

    [Fact]
    public void A_loop_of_all_members_ends_long_before_the_run_would_notice()
    {
        Handler again = (in member, _, _) => member.SetTimer(0);
        var population = new Population<int, string, Scripted>(new(Start: again, Timer: again), 1_000);
        var sim = new Simulator(population, new() { MaxEventsPerInstant = 10_000 });

        // The limit is raised by 100 for each member.
        Assert.Contains("after 111,000 events", Assert.Throws<SimulationException>(() => sim.Run()).Message);
    }

    [Fact]
    public void Messages_that_multiply_are_stopped()
    {
        Handler tellAll = (in member, _, _) => member.SendToAll("");
        var population = new Scripted(Start: tellAll, Message: tellAll).Complete(30);
        var sim = new Simulator(population, new() { MaxEventsPerInstant = 50_000 });

        Assert.Matches("messages flood it.* member", Assert.Throws<SimulationException>(() => sim.Run()).Message);
    }

    [Fact]
    public void Each_input_from_the_caller_starts_the_count_of_events_afresh()
    {
        Handler countDown = (in member, _, _) =>
        {
            member.State++;
            if (member.State % 60 != 0)
                member.SetTimer(0);
        };
        var population = new Scripted(Timer: countDown, Message: countDown).Complete(1);
        var sim = new Simulator(population, new() { MaxEventsPerInstant = 100 });
        for (var input = 0; input < 10; input++)
        {
            sim.Inject(population.In, new(0, ""));
            sim.Run();
        }

        Assert.Equal(600, population[0]);
    }
}
