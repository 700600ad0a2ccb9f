using Devs.Library;

namespace Devs.Analysis.Tests;

public partial class FiniteStateTests
{
    static Explorer<CellSpace<int, Blink>> Blinkers =>
        Explorer.For(() => new CellSpace<int, Blink>(1, 1)).MaxStates(200);

    [Fact]
    public void A_blinking_cell_has_two_states()
    {
        var verdict = Blinkers.Never(space => space[0, 0] == 9);

        Assert.Equal((true, 2), (verdict.Holds, verdict.States));
    }

    [Fact]
    public void A_condition_may_read_the_counters_of_a_space()
    {
        Assert.Equal(30, Blinkers.Reach(space => space.Changes == 30).Duration);
        Assert.NotNull(Blinkers.Reach(space => space.Evaluations > 30));
    }

    [Fact]
    public void A_rule_may_read_the_clock() =>
        Assert.Equal(21, Explorer.For(() => new CellSpace<int, Late>(1, 1)).Reach(space => space[0, 0] == 9).Duration);

    [Fact]
    public void Two_timers_repeat_after_the_least_common_multiple_of_their_periods()
    {
        var verdict = Explorer.For(() => new Chimes(readsNow: false)).MaxStates(200).Never(chimes => chimes.IsLate);

        // Periods of 2 and 3 have events at 0, 2, 3 and 4, and are at 6 as at 0, but for which ticket is the latest.
        Assert.True(verdict.Holds);
        Assert.InRange(verdict.States, 4, 5);
    }

    [Fact]
    public void A_model_with_an_agenda_may_read_the_clock() =>
        Assert.Equal(50, Explorer.For(() => new Chimes(readsNow: true)).Reach(chimes => chimes.IsLate).Duration);

    [Fact]
    public void States_differ_in_which_timer_a_ticket_names_and_in_when_it_is_due()
    {
        var explorer = Explorer.For(() => new Canceller()).MaxStates(200);

        // Of the timers at 5 or 6 and at 9, the one that is not cancelled ends the run.
        var ends = Enumerable.Range(0, 12).Where(end => explorer.Reach(model => model.EndedAt == end) is not null);

        Assert.Equal([5, 6, 9], ends);
    }

    [Fact]
    public void A_search_stops_at_its_limit_on_memory()
    {
        var explorer = Explorer
            .For(() => new Station<int>(1, 2) { Capacity = 3, Wait = new Quantiles() })
            .Allow(station => station.In, 1)
            .OnGrid(1)
            .MaxMemory(500_000);

        var limit = Assert.Throws<SearchLimitException>(() => explorer.Never(station => station.QueueLength.Value > 3));

        Assert.Contains("500,000 bytes", limit.Message);
    }

    [Fact]
    public void The_limit_on_memory_holds_for_the_states_of_a_long_sequence_of_inputs()
    {
        var explorer = Explorer
            .For(() => new Station<int>(1, 2) { Capacity = 3, Wait = new Quantiles() })
            .Allow(station => station.In, 1)
            .MaxMemory(10_000_000);

        var limit = Assert.Throws<SearchLimitException>(() => explorer.Never(_ => false));

        // A state has 10,241 buckets of 8 bytes and a little more, so about 120 of them fit.
        Assert.Matches(@"10,000,000 bytes of memory.* 1(1[5-9]|2[0-3]) inputs at one instant", limit.Message);
    }

    [Fact]
    public void A_search_gives_up_on_a_queue_that_takes_any_number_of_inputs_at_once()
    {
        var explorer = Explorer.For(() => new Inbox()).Allow(inbox => inbox.In).AtOnce(1);

        var limit = Assert.Throws<SearchLimitException>(() => explorer.Never(inbox => inbox.Text is null));

        Assert.Contains("1,000 inputs at one instant that each make the state larger", limit.Message);
    }

    [Fact]
    public void A_search_gives_up_on_a_model_that_counts_its_inputs_and_names_the_setting()
    {
        var explorer = Explorer.For(() => new Doorman()).Allow(doorman => doorman.In).MaxStates(5000);

        var limit = Assert.Throws<SearchLimitException>(() => explorer.Never(_ => false, within: 1));

        // 101 + 102 + … + n first exceeds a million at n = 1,418.
        Assert.Contains("limit of 1,000,000 inputs in long sequences", limit.Message);
        Assert.Contains("1,418 inputs at one instant, since each led to a new state. Set MaxAtOnce", limit.Message);
        Assert.Equal(0, limit.SearchedBefore);
    }

    [Fact]
    public void A_plan_can_have_a_long_sequence_of_inputs()
    {
        var plan = Explorer
            .For(() => new Doorman())
            .Allow(doorman => doorman.In)
            .Reach(doorman => doorman.Count == 300);

        Assert.Equal(300, plan.Inputs.Count);
        Assert.Equal(0, plan.Duration);
    }

    [Fact]
    public void A_station_can_be_searched_with_a_bound_on_the_inputs_of_an_instant()
    {
        var explorer = Explorer
            .For(() => new Station<int>(1, 2) { Capacity = 3 })
            .Allow(station => station.In, 1)
            .OnGrid(1)
            .BetweenEvents(0)
            .MaxAtOnce(1);

        var verdict = explorer.Never(station => station.QueueLength.Value > 2, within: 6);
        var plan = explorer.Reach(station => station.Rejections > 0);

        Assert.True(verdict.Holds);
        Assert.Contains("up to 1 at an instant", verdict.Scope);

        // With an item at each whole time and one leaving at each even time, the item at 5 is the first to find 3.
        Assert.Equal(5, plan.Duration);
    }

    [Atomic]
    public sealed partial class Doorman
    {
        [InPort]
        public partial InPort<NoValue> In { get; }

        public int Count { get; private set; }

        [External(nameof(In))]
        void Admit(ReadOnlySpan<NoValue> guests) => Count += guests.Length;
    }

    [Atomic]
    public sealed partial class Inbox
    {
        [InPort]
        public partial InPort<NoValue> In { get; }

        public string Text { get; private set; } = "";

        [External(nameof(In))]
        void Append() => Text += "ab";
    }

    public readonly struct Blink : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) => cell.Become(1 - cell.State, after: 1);
    }

    public readonly struct Late : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) => cell.Become(cell.Now < 20 ? 1 - cell.State : 9, after: 1);
    }

    [Atomic]
    public sealed partial class Chimes(bool readsNow)
    {
        readonly Agenda<int> periods = new();

        [Phase]
        enum Phase
        {
            Waiting,
        }

        public Ticket Latest { get; private set; }

        public bool IsLate { get; private set; }

        [Initialize]
        void Begin()
        {
            periods.Add(this, 2, after: 2);
            Latest = periods.Add(this, 3, after: 3);
            HoldIn(Phase.Waiting, periods.TimeLeft(this));
        }

        [Internal(Phase.Waiting)]
        void Ring()
        {
            while (periods.TryTake(this, out var period))
                Latest = periods.Add(this, period, after: period);
            IsLate = readsNow && Now >= 50;
            HoldIn(Phase.Waiting, periods.TimeLeft(this));
        }
    }

    /// <summary>Sets two timers, keeps the ticket of either, and cancels that one at time 1.</summary>
    [Atomic]
    public sealed partial class Canceller
    {
        readonly Agenda<int> timers = new();
        Ticket kept;

        [Phase]
        enum Phase
        {
            Waiting,
        }

        public double EndedAt { get; private set; } = -1;

        double waited;

        [Initialize]
        void Begin()
        {
            var early = timers.Add(this, 0, after: 5 + Rng.Next(2));
            var late = timers.Add(this, 0, after: 9);
            kept = Rng.Bernoulli(0.5) ? early : late;
            HoldIn(Phase.Waiting, 1);
        }

        [Internal(Phase.Waiting)]
        void Wake()
        {
            timers.Cancel(kept);
            if (timers.TryTake(this, out _))
                EndedAt = 1 + waited;
            waited = timers.TimeLeft(this);
            HoldIn(Phase.Waiting, waited);
        }
    }
}
