namespace Devs.Analysis.Tests;

public partial class OutsideStateTests
{
    static int puts;

    static int Limit { get; set; } = 3;

    [Fact]
    public void A_condition_may_read_an_object_that_the_model_was_given_which_is_left_as_it_was()
    {
        var first = new Crate();
        var stock = new Stock { Crates = { first } };
        var explorer = Explorer.For(() => new Shelf(stock)).Allow(shelf => shelf.Put);

        // The initialize handler brings one item.
        Assert.Equal(2, explorer.Never(_ => stock.Items >= 3).Counterexample.Inputs.Count);
        Assert.True(explorer.Never(_ => stock.Items > 5).Holds);
        Assert.Equal(0, stock.Items);
        Assert.Same(first, Assert.Single(stock.Crates));
    }

    [Fact]
    public void A_changing_object_that_a_restore_would_replace_is_refused()
    {
        var stock = new Stock();
        var explorer = Explorer.For(() => new Trolley { Load = stock }).Allow(trolley => trolley.Put);

        var refusal = Assert.Throws<InvalidOperationException>(() => explorer.Never(_ => stock.Items >= 3));

        Assert.Contains("the variable stock", refusal.Message);
        Assert.Equal(0, stock.Items);
    }

    [Fact]
    public void A_condition_may_compare_with_a_captured_object_by_identity()
    {
        var stock = new Stock();

        Assert.True(Explorer.For(() => new Trolley { Load = stock }).Never(trolley => trolley.Load != stock).Holds);
    }

    [Fact]
    public void A_static_that_the_model_changes_is_refused_in_a_condition_and_spoils_a_proof_in_a_handler()
    {
        var explorer = Explorer.For(() => new Caller(() => puts++)).Allow(caller => caller.Put);

        var refusal = Assert.Throws<InvalidOperationException>(() => explorer.Never(_ => HasMany()));
        var verdict = explorer.Never(_ => false);

        Assert.Contains("the static OutsideStateTests.puts", refusal.Message);
        Assert.False(verdict.Holds);
        Assert.Contains("the model reads the static OutsideStateTests.puts", verdict.WhyUnproved);

        static bool HasMany() => puts > 1000;
    }

    [Fact]
    public void A_variable_that_a_function_of_the_model_changes_is_refused()
    {
        var count = 0;
        var explorer = Explorer.For(() => new Caller(() => count = Math.Min(5, count + 1))).Allow(caller => caller.Put);

        Assert.Throws<InvalidOperationException>(() => explorer.Never(_ => count > 3));
        Assert.Equal(0, count);
    }

    [Fact]
    public void A_condition_with_a_memory_gets_no_proof()
    {
        HashSet<int> sums = [];

        var verdict = Counters.Never(counter => sums.Add(counter.Sum) && counter.Sum < 0);

        Assert.Contains("the variable sums", verdict.WhyUnproved);
    }

    [Fact]
    public void A_condition_on_another_instance_gets_no_proof()
    {
        var other = new ExplorerTests.Counter();

        Assert.Contains("outside the searched state", Counters.Never(_ => other.Sum == 2).WhyUnproved);
    }

    [Fact]
    public void Random_numbers_from_outside_the_run_spoil_a_proof()
    {
        var explorer = Explorer.For(() => new Caller(() => Random.Shared.Next())).Allow(caller => caller.Put);

        Assert.Contains("not from Rng", explorer.Never(_ => false).WhyUnproved);
    }

    [Fact]
    public void A_condition_may_read_what_never_changes()
    {
        Dictionary<int, string> odd = new() { [1] = "one", [5] = "five" };
        var most = 20;

        var verdict = Counters.Never(counter =>
            odd.Keys.Any(key => key == counter.Sum) || counter.Sum == Limit || counter.Sum > most
        );

        Assert.True(verdict.Holds);
    }

    [Fact]
    public void A_condition_on_the_wall_clock_or_on_a_transient_member_gets_no_proof()
    {
        var tellers = Explorer.For(() => new Teller()).Allow(teller => teller.Put);

        Assert.Contains("the wall clock", Counters.Never(_ => DateTime.UtcNow.Year < 2000).WhyUnproved);
        Assert.Contains("the [Transient] Teller.Told", tellers.Never(teller => teller.Told == 1000).WhyUnproved);
    }

    [Fact]
    public void A_verdict_lists_what_the_code_reads_that_no_search_can_watch()
    {
        var withTransient = Explorer.For(() => new Teller()).Allow(teller => teller.Put).Never(_ => false);
        var withFile = Counters.Never(_ => File.Exists(""));
        var stock = Explorer.For(() => new Library.Station<int>(1, 2)).Never(station => station.Arrivals > 0);

        Assert.True(withTransient.Holds);
        Assert.EndsWith("by changing: the [Transient] Teller.Told.", withTransient.Scope);
        Assert.EndsWith("by changing: files.", withFile.Scope);
        Assert.DoesNotContain("Not searched", stock.Scope);
    }

    [Fact]
    public void A_verdict_on_the_clock_says_when_its_condition_was_tested()
    {
        var explorer = Explorer.For(() => new Caller(() => { })).Allow(caller => caller.Put);

        var verdict = explorer.Never(caller => caller.Now < 0, within: 1);

        Assert.Contains("Condition tested: at 0 and at each event, and between", verdict.Scope);
        Assert.Contains("it may be true at other times", verdict.Scope);
    }

    static Explorer<ExplorerTests.Counter> Counters =>
        Explorer.For(() => new ExplorerTests.Counter()).Allow(counter => counter.Add, 2);

    public sealed class Crate;

    public sealed class Stock
    {
        public int Items { get; set; }

        public List<Crate> Crates { get; } = [];
    }

    [Atomic]
    public sealed partial class Shelf(Stock stock)
    {
        [InPort]
        public partial InPort<NoValue> Put { get; }

        [Initialize]
        void Begin() => stock.Items++;

        [External(nameof(Put))]
        void Add() => stock.Items = Math.Min(5, stock.Items + 1);
    }

    [Atomic]
    public sealed partial class Trolley
    {
        [InPort]
        public partial InPort<NoValue> Put { get; }

        public Stock Load { get; set; }

        [External(nameof(Put))]
        void Add() => Load.Items = Math.Min(5, Load.Items + 1);
    }

    [Atomic]
    public sealed partial class Teller
    {
        [InPort]
        public partial InPort<NoValue> Put { get; }

        [Persistence.Transient]
        public int Told { get; private set; }

        [External(nameof(Put))]
        void Tell() => Told++;
    }

    [Atomic]
    public sealed partial class Caller(Action call)
    {
        [InPort]
        public partial InPort<NoValue> Put { get; }

        [External(nameof(Put))]
        void Call() => call();
    }
}
