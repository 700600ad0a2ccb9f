using Devs.Differential.Tests.Populations;

namespace Devs.Differential.Tests;

public sealed class PopulationTests
{
    const double Horizon = 7;

    public static TheoryData<int> Batches => Seeds.Batches;

    [Theory, MemberData(nameof(Batches))]
    public void A_population_has_the_history_of_the_same_members_as_atomic_models(int firstSeed)
    {
        var events = 0;
        foreach (var plan in Enumerable.Range(firstSeed, Seeds.PerBatch).Select(seed => new PopulationCase(seed)))
        {
            var twin = new AtomicMembers(plan);
            var simulator = new Simulator(twin, new() { Seed = plan.Seed });
            var expectedOutputs = simulator.Record(twin.Out);
            foreach (var (time, member, message) in plan.Inputs)
                simulator.Inject(twin.In[member], (-1, message), time);
            var expectedRounds = Step(simulator, () => twin.Members.Sum(member => member.Memory.Events));
            events += expectedRounds.LastOrDefault().Events;

            foreach (var (engine, isStepped) in new[] { (EngineKind.Flat, false), (EngineKind.Reference, true) })
            {
                var population = CaseMembers.Build(plan);
                simulator = new(population, new() { Seed = plan.Seed, Engine = engine });
                var outputs = simulator.Record(population.Out);
                foreach (var (time, member, message) in plan.Inputs)
                    simulator.Inject(population.In, new(member, message), time);
                if (isStepped)
                    Check(Step(simulator, () => EventsOf(population.States)).SequenceEqual(expectedRounds), "rounds");
                else
                    simulator.RunUntil(Horizon);

                Check(outputs.SequenceEqual(expectedOutputs), "outputs");
                foreach (var member in twin.Members)
                {
                    var links = population
                        .NeighborsOf(member.Index)
                        .Select(to => KeyValuePair.Create(to, population.WeightOf(member.Index, to)));
                    Check(population[member.Index] == member.Memory, "states");
                    Check(links.SequenceEqual(member.Links), "links");
                }

                void Check(bool agree, string what) =>
                    Assert.True(agree, $"Seed {plan.Seed}, {engine}: the {what} differ.");
            }
        }

        Assert.InRange(events, 3_000, int.MaxValue);
    }

    [Fact]
    public void A_large_game_of_tokens_ends_as_it_does_with_ordinary_models()
    {
        const int Count = 5_000;
        var mesh = new TokenMesh(Count);
        var population = new Population<(int Tokens, int Sent), int, TokenRule>(Count);
        for (var node = 0; node < Count; node++)
        {
            foreach (var neighbor in TokenRule.NeighborsOf(node, Count))
                population.Link(node, neighbor);
        }

        new Simulator(new TokenGame(mesh), new() { Seed = 5 }).RunUntil(10);
        new Simulator(new TokenGame(population), new() { Seed = 5 }).RunUntil(10);

        Assert.Equal(mesh.Members.Select(node => (node.Tokens, node.Sent)), population.States.ToArray());
        Assert.InRange(mesh.Members.Sum(node => node.Sent), 5 * Count, 6 * Count);
    }

    static int EventsOf(ReadOnlySpan<Memory> states)
    {
        var events = 0;
        foreach (var state in states)
            events += state.Events;
        return events;
    }

    /// <summary>Runs round by round, and returns the time of each with the number of events so far.</summary>
    static List<(double Time, int Events)> Step(Simulator simulator, Func<int> countEvents)
    {
        List<(double, int)> rounds = [];
        while (simulator.NextEventTime <= Horizon && simulator.Step())
            rounds.Add((simulator.Now, countEvents()));
        return rounds;
    }
}
