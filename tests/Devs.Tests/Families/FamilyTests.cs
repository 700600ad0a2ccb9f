using System.Globalization;
using System.Numerics;
using static Devs.ModelFamily;

namespace Devs.Tests.Families;

public class FamilyTests
{
    static readonly ModelFamily<string> Worker = Specialization<string>("speed")
        .Variant("slow", () => "s")
        .Variant("fast", () => "F");

    // 1 single, 2 x 2 pipelines and 2 + 4 pools.
    static readonly ModelFamily<string> Servers = Specialization<string>("server")
        .Variant("single", () => "one")
        .Variant("pipeline", Decomposition(Copies("stages", [2, 3], Worker), stages => string.Join('>', stages)))
        .Variant("pool", Decomposition(Multiplicity("workers", [1, 2], Worker), workers => string.Join('|', workers)));

    static string[] Names<T>(ModelFamily<T> family) => [.. family.Prunings().Select(pruning => pruning.Name)];

    [Fact]
    public void Prunings_come_in_declaration_order_and_construct_what_they_name()
    {
        (string, string)[] expected =
        [
            ("server=single", "one"),
            ("server=pipeline,stages=2,speed=slow", "s>s"),
            ("server=pipeline,stages=2,speed=fast", "F>F"),
            ("server=pipeline,stages=3,speed=slow", "s>s>s"),
            ("server=pipeline,stages=3,speed=fast", "F>F>F"),
            ("server=pool,workers=1,workers[0].speed=slow", "s"),
            ("server=pool,workers=1,workers[0].speed=fast", "F"),
            ("server=pool,workers=2,workers[0].speed=slow,workers[1].speed=slow", "s|s"),
            ("server=pool,workers=2,workers[0].speed=slow,workers[1].speed=fast", "s|F"),
            ("server=pool,workers=2,workers[0].speed=fast,workers[1].speed=slow", "F|s"),
            ("server=pool,workers=2,workers[0].speed=fast,workers[1].speed=fast", "F|F"),
        ];

        Assert.Equal(expected, Servers.Prunings().Select(pruning => (pruning.Name, pruning.Create())));
        Assert.Equal(11, Servers.Count());
        Assert.All(Servers.Prunings(), pruning => Assert.Equal(pruning, Servers.Prune(pruning.Name)));
    }

    [Fact]
    public void A_function_chooses_a_pruning_as_far_as_the_constraints_let_it()
    {
        var limited = Servers.Excludes("workers[0].speed=fast", "workers[1].speed=fast");

        Assert.Equal("F|F", Servers.PruneBy((_, values) => values[^1]).Create());
        Assert.Equal("F|s", limited.PruneBy((_, values) => values[^1]).Create());
        Assert.Throws<InvalidOperationException>(() =>
            Worker.Where("never", _ => false).PruneBy((_, values) => values[0])
        );
    }

    [Fact]
    public void Choices_may_come_in_any_order_and_one_that_follows_may_be_left_out() =>
        Assert.Equal(
            "server=pipeline,stages=3,speed=fast",
            Servers.Prune(" speed = fast ", "stages=3,speed=fast,").Name
        );

    [Fact]
    public void Nothing_is_constructed_until_asked_and_then_each_time_anew()
    {
        var made = 0;
        var pruning = Assert.Single(Copies("n", [3], Entity(() => ++made)).Prunings());

        Assert.Equal(0, made);
        Assert.Equal([1, 2, 3], pruning.Create());
        Assert.Equal([4, 5, 6], pruning.Create());
    }

    [Fact]
    public void Parts_share_a_choice_unless_they_are_named()
    {
        Assert.Equal(
            ["ss", "FF"],
            Decomposition(Worker, Worker, string.Concat).Prunings().Select(pruning => pruning.Create())
        );
        Assert.Equal(
            "sF",
            Decomposition(Worker.Named("left"), Worker.Named("right"), string.Concat)
                .Prune("left.speed=slow", "right.speed=fast")
                .Create()
        );
    }

    [Fact]
    public void A_constraint_on_a_member_holds_in_each()
    {
        var member = Decomposition(Worker, Values("fan", false, true), (_, _) => 0).Requires("speed=fast", "fan=True");

        Assert.Equal(1 + 3 + 27, Multiplicity("racks", [0, 1, 3], member).Count());
    }

    [Fact]
    public void A_requirement_is_not_met_by_a_choice_that_does_not_arise() =>
        Assert.Equal(
            [
                "server=pool,workers=2,workers[0].speed=slow,workers[1].speed=fast",
                "server=pool,workers=2,workers[0].speed=fast,workers[1].speed=fast",
            ],
            Names(Servers.Requires("server=pool", "workers[1].speed=fast"))[5..]
        );

    [Fact]
    public void Names_do_not_depend_on_the_culture()
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
        try
        {
            Assert.Equal(["load=0.5", "load=1.25"], Names(Values("load", 0.5, 1.25)));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void A_vast_family_is_counted_entered_and_pruned_without_going_through_it()
    {
        var family = Decomposition(
                Values("a", 0, 1),
                Values("b", 0, 1),
                Multiplicity("w", [500], Worker),
                (_, _, workers) => string.Concat(workers)
            )
            .Excludes("a=0", "b=0")
            .Requires("a=1", "w[499].speed=fast");

        Assert.Equal(BigInteger.Pow(2, 500) + (2 * BigInteger.Pow(2, 499)), family.Count());
        Assert.Equal(new string('s', 500), family.Prune(family.Prunings().First().Name).Create());
        Assert.Equal(
            "Choice \"w[0].speed\" is still open. It can be: slow, fast.",
            Assert.Throws<ArgumentException>(() => family.Prune("a=0")).Message
        );
    }

    [Fact]
    public void A_choice_is_found_behind_a_vast_branch_that_lacks_it()
    {
        var family = Specialization<object>("kind")
            .Variant("many", Multiplicity("w", [100], Worker))
            .Variant("one", Worker);

        Assert.Equal("kind=one,speed=fast", family.Prune("speed=fast").Name);
    }

    [Theory]
    [InlineData(
        "sever=pool",
        "The family has no choice \"sever\". Its choices are: server, stages, speed, workers, workers[0].speed, workers[1].speed."
    )]
    [InlineData("server=farm", "Choice \"server\" has no value \"farm\". Its values are: single, pipeline, pool.")]
    [InlineData(
        "pool",
        "\"pool\" is not of the form choice=value. The choices are: server, stages, speed, workers, workers[0].speed, workers[1].speed."
    )]
    [InlineData("stages=2,stages=3", "stages=2 conflicts with stages=3. Give \"stages\" one of: 2, 3.")]
    [InlineData("", "Choice \"server\" is still open. It can be: single, pipeline, pool.")]
    [InlineData("stages=2", "Choice \"speed\" is still open. It can be: slow, fast.")]
    [InlineData(
        "stages=3,speed=fast",
        "speed=fast conflicts with stages=3 (stages=3 excludes speed=fast). Here \"speed\" can be: slow."
    )]
    [InlineData(
        "workers=1,workers[0].speed=slow",
        "No valid pruning has workers=1 (a pool is two or more). Here \"workers\" can be: 2."
    )]
    [InlineData(
        "server=pipeline,workers=2",
        "workers=2 conflicts with server=pipeline. Here \"workers\" does not arise. The choices left are: stages, speed."
    )]
    public void A_wrong_choice_is_told_the_valid_ones(string choices, string message)
    {
        var family = Servers
            .Excludes("stages=3", "speed=fast")
            .Where("a pool is two or more", made => made.GetValueOrDefault("workers") != "1");

        Assert.Equal(message, Assert.Throws<ArgumentException>(() => family.Prune(choices)).Message);
    }

    [Fact]
    public void A_wrong_description_is_refused_as_it_is_written()
    {
        Refused("no value \"quick\"", () => Servers.Excludes("stages=3", "speed=quick"));
        Refused("two values named \"1\"", () => Values("n", 1, 1));
        Refused("at least one value", () => Values<int>("n"));
        Refused("cannot name a choice", () => Values("a.b", 1));
        Refused("cannot name a value", () => Values("pair", (1, 2)));
        Refused("from 0 to 10,000", () => Copies("n", [-1], Worker));
        Refused("Part 2", () => Decomposition(Worker, (ModelFamily<int>)null, (_, _) => 0));
        Refused("at most 256 deep", () =>
            Enumerable.Range(0, 300).Aggregate(Worker, (family, _) => family.Named("part"))
        );
        Refused("no valid pruning (never)", () => Worker.Where("never", _ => false).Prune());

        static void Refused(string reason, Func<object> describe) =>
            Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(describe).Message);
    }

    [Fact]
    public void Faults_in_the_users_code_name_the_pruning()
    {
        var careless = Servers.Where("few stages", made => made["stages"] == "2");

        Assert.Contains(
            "\"few stages\" threw KeyNotFoundException on \"server=single\"",
            Assert.Throws<InvalidOperationException>(() => careless.Count()).Message
        );
        Assert.Contains(
            "\"kind=none\"",
            Assert
                .Throws<ModelException>(() =>
                    Specialization<Puppet>("kind").Variant("none", () => null).Prune().Create()
                )
                .Message
        );
    }
}
