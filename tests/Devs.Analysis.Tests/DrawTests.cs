using Devs.Library;

namespace Devs.Analysis.Tests;

public partial class DrawTests
{
    static readonly Dictionary<string, (Func<RandomStream, int> Draw, int[] Possible)> Discrete = new()
    {
        ["Bernoulli"] = (rng => rng.Bernoulli(1e-12) ? 1 : 0, [0, 1]),
        ["never"] = (rng => rng.Bernoulli(0) ? 1 : 0, [0]),
        ["always"] = (rng => rng.Bernoulli(1) ? 1 : 0, [1]),
        ["Next"] = (rng => rng.Next(3), [0, 1, 2]),
        ["Choose"] = (rng => rng.Choose([0, 1, 0, 5, 0]), [1, 3]),
        ["Empirical"] = (rng => (int)rng.Empirical([4, 2]), [2, 4]),
        ["Distribution"] = (rng => (int)Distribution.Empirical([1, 2, 3], [1, 0, 1]).Draw(rng), [1, 3]),
        ["whole numbers"] = (rng => (int)Distribution.DiscreteUniform(1, 3).Draw(rng), [1, 2, 3]),
        ["truncated"] = (
            rng => (int)Distribution.DiscreteUniform(0, 9).Scaled(2).Shifted(-1).Truncated(0, 4).Draw(rng),
            [1, 3]
        ),
        ["function"] = (rng => (int)Distribution.From(own => own.Bernoulli(0.5) ? 2 : 5).Draw(rng), [2, 5]),
        ["Binomial"] = (rng => rng.Binomial(2, 0.5), [0, 1, 2]),
        ["substream"] = (rng => rng.Substream("a").Substream("b").Next(2), [0, 1]),
        ["AsRandom"] = (rng => rng.AsRandom().Next(2, 5), [2, 3, 4]),
        ["dependent"] = (rng => rng.Bernoulli(0.5) ? 4 : rng.Next(2), [0, 1, 4]),
    };

    public static TheoryData<string, bool> DiscreteCases()
    {
        TheoryData<string, bool> cases = [];
        foreach (var kind in Discrete.Keys)
        {
            cases.Add(kind, false);
            cases.Add(kind, true);
        }
        return cases;
    }

    [Theory]
    [MemberData(nameof(DiscreteCases))]
    public void Exactly_the_possible_outcomes_are_reached_and_replay_under_any_seed(string kind, bool atOnce)
    {
        var (draw, possible) = Discrete[kind];
        for (var value = 0; value < 6; value++)
        {
            var verdict = Explorer.For(() => new Die(draw, atOnce)).Never(die => die.Value == value);

            Assert.Equal(!possible.Contains(value), verdict.Holds);
            if (verdict.Holds)
                continue;
            for (var seed = 0; seed < 4; seed++)
            {
                var die = new Die(draw, atOnce);
                verdict.Counterexample.Replay(new(die, new() { Seed = seed }));
                Assert.Equal(value, die.Value);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_plan_and_its_report_show_the_draws(bool atOnce)
    {
        var plan = Explorer
            .For(() => new Die(rng => 777_000 + rng.Next(500), atOnce))
            .Reach(die => die.Value == 777_123);
        var path = Path.GetTempFileName();
        plan.WriteReport(path);

        var time = atOnce ? 0 : 1;
        Assert.Equal($"with no input; Die draws Next = 123 at {time}; reached at {time}", plan.ToString());
        Assert.Contains("777123", File.ReadAllText(path));
        File.Delete(path);
    }

    [Fact]
    public void A_walk_on_a_ring_is_proved_for_all_time()
    {
        var verdict = Explorer.For(() => new Walker()).Never(walker => walker.Place % 2 == 1);

        // The places 0, 2 and 4.
        Assert.Equal((true, 3), (verdict.Holds, verdict.States));
    }

    [Theory]
    [InlineData(EngineKind.Auto)]
    [InlineData(EngineKind.Reference)]
    public void After_a_replay_the_streams_draw_again(EngineKind engine)
    {
        var plan = Explorer.For(() => new Walker()).Reach(walker => walker.Place == 4);
        var walker = new Walker();
        var sim = new Simulator(walker, new() { Engine = engine });

        plan.Replay(sim);

        Assert.Equal((4, 1.0), (walker.Place, sim.Now));
        HashSet<int> steps = [];
        for (var count = 0; count < 50; count++)
        {
            var before = walker.Place;
            sim.Step();
            steps.Add((walker.Place - before + 6) % 6);
        }
        Assert.Equal([2, 4], steps.Order());
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(4, false)]
    [InlineData(5, false)]
    public void There_is_no_proof_after_a_draw_whose_outcomes_cannot_all_be_tried(int kind, bool atOnce)
    {
        Func<RandomStream, int>[] draws =
        [
            rng => (int)rng.NextDouble(),
            rng => 0 * (int)rng.Substream("a").Exponential(1),
            rng => (int)rng.AsRandom().NextDouble(),
            rng => 0 * rng.Poisson(2),
            rng => 0 * rng.Next(int.MaxValue),
            rng => 0 * Enumerable.Range(0, int.MaxValue).First(_ => rng.Bernoulli(0.5)),
        ];
        var draw = draws[kind];
        var explorer = Explorer.For(() => new Die(draw, atOnce));

        var verdict = explorer.Never(die => die.Value == 9);

        Assert.False(verdict.Holds);
        Assert.Null(verdict.Counterexample);
        Assert.StartsWith("There is no proof: Die draws", verdict.ToString());
        Assert.Throws<SearchLimitException>(() => explorer.Reach(die => die.Value == 9));
    }

    [Fact]
    public void A_plan_with_both_kinds_of_draw_replays()
    {
        static int Draw(RandomStream rng) => (1000 * rng.Next(3)) + (int)rng.Uniform(0, 1000);
        var plan = Explorer.For(() => new Die(Draw, atOnce: true)).Reach(die => die.Value >= 2000);
        var die = new Die(Draw, atOnce: true);

        plan.Replay(new(die));

        Assert.InRange(die.Value, 2000, 2999);
    }

    [Fact]
    public void A_model_with_too_many_outcomes_still_gives_the_plan_of_its_seed()
    {
        static int Draw(RandomStream rng) => Enumerable.Range(0, 40).Count(_ => rng.Bernoulli(0.9));
        var plan = Explorer.For(() => new Die(Draw, atOnce: false)).MaxStates(50).Reach(die => die.Value > 20);
        var die = new Die(Draw, atOnce: false);

        plan.Replay(new(die));

        Assert.InRange(die.Value, 21, 40);
        Assert.EndsWith("there may be a quicker way", plan.ToString());
    }

    /// <summary>Draws once, while it is initialized or at time 1.</summary>
    [Atomic]
    public sealed partial class Die(Func<RandomStream, int> draw, bool atOnce)
    {
        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Lying)]
            Rolling,
            Lying,
        }

        public int Value { get; private set; } = -1;

        [Initialize]
        void Begin() => Value = atOnce ? draw(Rng) : Value;

        [Internal(Phase.Rolling)]
        void Land() => Value = atOnce ? Value : draw(Rng);
    }

    [Atomic]
    public sealed partial class Walker
    {
        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Walking)]
            Walking,
        }

        public int Place { get; private set; }

        [Internal(Phase.Walking)]
        void Move() => Place = (Place + (Rng.Bernoulli(0.5) ? 2 : 4)) % 6;
    }
}
