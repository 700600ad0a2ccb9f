using Devs.Inspection;
using Devs.Library;

namespace Devs.Tracing.Tests;

public sealed partial class ResultTests
{
    // Three items come at 1, 2 and 3 and take 4 each: the queue is 1 from 2, 2 from 3, 1 from 5 and 0 from 9.
    [Fact]
    public void A_station_gives_its_figures_and_their_history()
    {
        var clerk = Assert.Single(Ending(new Desk(), sim => sim.RunUntil(16)).Results.Items);

        Assert.Equal(("Desk.Clerk", "station"), (clerk.Path, clerk.Kind));
        Assert.Equal([0.75, 3, 6, 9.0 / 16, 2, 7], clerk.Figures.Take(6).Select(figure => figure.Value));

        var (queue, wait, utilization) = (clerk.Series[0], clerk.Series[1], clerk.Series[2]);
        double[] times = [1.99, 2, 3, 4.99, 5, 9];
        Assert.Equal([0, 1, 2, 2, 1, 0], times.Select(time => queue.Means[(int)(time / queue.Width)]));
        Assert.Equal([0, 1, 2, 2, 1, 0], times.Select(time => queue.Peaks[(int)(time / queue.Width)]));
        Assert.Equal([0, 3, 6], wait.Means.Where(double.IsFinite));
        Assert.Equal(0.75, MeanOf(utilization), precision: 6);
    }

    [Fact]
    public void The_figures_leave_out_a_warm_up_and_the_history_keeps_it()
    {
        var clerk = Ending(new Desk(), sim =>
        {
            sim.RunUntil(6);
            sim.ResetStatistics();
            sim.RunUntil(16);
        }).Results.Items[0];

        Assert.Equal(6, clerk.Since);
        Assert.Equal([0.7, 6, 6, 0.3, 1], clerk.Figures.Take(5).Select(figure => figure.Value));
        Assert.Equal([0, 3, 6], clerk.Series[1].Means.Where(double.IsFinite));
    }

    // In M/M/2 with a load of 1/2, a third have to wait, so the mean wait and the mean queue are both 1/3.
    [Fact]
    public void The_results_of_a_limited_trace_cover_the_whole_run_and_agree_with_Erlang_C()
    {
        var records = Records(
            new Bank(),
            sim =>
            {
                sim.RunUntil(1_000);
                sim.ResetStatistics();
                sim.RunUntil(100_000);
            },
            new() { MaxTransitions = 10 }
        );
        var tellers = ((EndRecord)records[^1]).Results.Items[0];

        Assert.InRange(records.OfType<TransitionRecord>().Count(), 10, 11);
        Assert.Equal(records[^3].Time, Assert.IsType<LimitRecord>(records[^2]).Time);
        Assert.Equal(0.5, FigureOf(tellers, "Utilization"), tolerance: 0.01);
        Assert.Equal(1.0 / 3, FigureOf(tellers, "Mean wait"), tolerance: 0.03);
        Assert.Equal(1.0 / 3, FigureOf(tellers, "Mean queue"), tolerance: 0.03);
        Assert.Equal(4.0 / 3, FigureOf(tellers, "Mean time in system"), tolerance: 0.04);
        Assert.Equal([1.0 / 3, 1.0 / 3, 0.5], tellers.Series.Select(MeanOf), (a, b) => Math.Abs(a - b) < 0.03);
        Assert.InRange(tellers.Series[0].Means.Count, 256, 512);
    }

    [Fact]
    public void A_models_own_statistics_are_found_by_their_members_even_if_it_makes_them_late()
    {
        var counter = new Counter();
        var results = Ending(counter, sim =>
        {
            sim.Inject(counter.In, 5, at: 1);
            sim.Inject(counter.In, 7, at: 3);
            sim.RunUntil(4);
        }).Results.Items;

        Assert.Equal(["Latest", "bySign[1]", "broken", "Ages"], results.Select(result => result.Member));
        Assert.Equal(17.0 / 4, FigureOf(results[0], "Mean"));
        Assert.Equal(6, FigureOf(results[1], "Mean"));
        Assert.Equal("threw NotSupportedException", results[2].Kind);
    }

    [Fact]
    public void A_tally_of_times_since_has_durations()
    {
        var counter = new Counter();
        var results = Ending(counter, sim =>
        {
            sim.RunUntil(4);
            counter.Ages.AddSince(counter, start: 1);
        }).Results.Items;

        var ages = results.Single(result => result.Member == "Ages");
        Assert.Equal(new("Mean", 3, FigureKind.Duration), ages.Figures[0]);
        Assert.Equal(new("Count", 1), ages.Figures[^1]);
        Assert.Equal(FigureKind.Duration, ages.Series[0].Kind);
    }

    [Fact]
    public void A_removed_station_keeps_the_figures_that_it_had()
    {
        var desk = new Desk();
        var results = Ending(desk, sim =>
        {
            sim.RunUntil(2);
            var extra = desk.AddComponent("extra", new Station<long>(1, 1));
            desk.Couple(desk.Source.Out, extra.In);
            sim.RunUntil(6);
            desk.RemoveComponent(extra);
            sim.RunUntil(100);
        }).Results.Items;

        Assert.Equal(("Desk.extra", 2), (results[1].Path, results[1].Since));
        Assert.Equal(0.25, FigureOf(results[1], "Utilization"));
        Assert.Equal(0.25, MeanOf(results[1].Series[2]), precision: 6);
    }

    [Fact]
    public void Results_beyond_the_limits_are_counted()
    {
        var results = Ending(new Many(), sim => sim.RunUntil(1)).Results;

        Assert.Equal((1_000, 200), (results.Items.Count, results.LeftOut));
        Assert.Equal(100, results.Items.Count(result => result.Series.Count != 0));
    }

    static double FigureOf(RunResult result, string name) => result.Figures.Single(figure => figure.Name == name).Value;

    static double MeanOf(ResultSeries series)
    {
        var spans = series.Means.Zip(series.Weights).Where(span => double.IsFinite(span.First)).ToList();
        return spans.Sum(span => span.First * span.Second) / spans.Sum(span => span.Second);
    }

    static EndRecord Ending(DevsModel model, Action<Simulator> run) => (EndRecord)Records(model, run)[^1];

    static List<TraceRecord> Records(DevsModel model, Action<Simulator> run, TraceFilter filter = null)
    {
        var sim = new Simulator(model, new() { Engine = EngineKind.Flat });
        var stream = new MemoryStream();
        using (sim.TraceToStream(stream, filter))
            run(sim);
        stream.Position = 0;
        using var reader = new TraceReader(stream, "run.jsonl");
        return [.. reader.ReadAll()];
    }

    [Coupled, Couple(nameof(Source.Out), nameof(Clerk.In))]
    sealed partial class Desk
    {
        [Component]
        public Source<long> Source { get; } = new(1, arrival => arrival.Number) { Limit = 3 };

        [Component]
        public Station<long> Clerk { get; } = new(1, 4);
    }

    [Coupled, Couple(nameof(source.Out), nameof(tellers.In))]
    sealed partial class Bank
    {
        [Component]
        readonly Source<long> source = new(Distribution.Exponential(1), arrival => arrival.Number);

        [Component]
        readonly Station<long> tellers = new(2, Distribution.Exponential(1));
    }

    [Atomic]
    sealed partial class Counter
    {
        [InPort]
        public partial InPort<int> In { get; }

        public Level Latest { get; } = new();

        readonly Dictionary<int, Tally> bySign = [];
        readonly Broken broken = new();

        public Tally Ages { get; } = new();

        [External(nameof(In))]
        void Note(int number)
        {
            Latest.Set(this, number);
            bySign.TryAdd(Math.Sign(number), new());
            bySign[Math.Sign(number)].Add(number);
        }
    }

    [Atomic]
    sealed partial class Many
    {
        public Level[] Levels { get; } = [.. Enumerable.Range(0, 1_200).Select(_ => new Level())];
    }

    sealed class Broken : IHasResults
    {
        public ResultSet ReadResults() => throw new NotSupportedException();
    }
}
