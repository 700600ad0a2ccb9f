using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Devs.Experiments.Output;

namespace Devs.Experiments.Tests;

public sealed class PageTests : IDisposable
{
    readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public async Task The_page_says_what_was_asked_what_the_answer_is_and_how_it_was_run()
    {
        CultureInfo.CurrentCulture = new("de-DE");

        var text = TextOf(await Page(Staffing()));

        string[] facts =
        [
            "Which design has the lowest wages, with wait at most 3.5 min and served at least 60%?",
            "Recommended agents = 4",
            "wages £50 to be as low as possible",
            "wait 3 min must be at most 3.5 min 0.5 min to spare",
            "served 70% must be at least 60% 10 percentage points to spare",
            "The next best is agents = 6, with wages £25 higher.",
            "A limit rules out agents = 3, with wait at 4 min (must be at most 3.5 min).",
            "Model Dice",
            "agents : 2, 3, 4 and 6",
            "2 for each design, and 8 in all",
            "20,000 minutes, from Monday 22 March 2027",
            "the first 1,000 minutes",
            "Seed 7.",
            "2 3 misses on wait 2 37.50 4 60%",
        ];
        Assert.All(facts, fact => Assert.Contains(fact, text));
    }

    [Fact]
    public async Task A_limit_is_a_line_among_the_means_on_the_same_scale()
    {
        var chart = (await Page(Staffing()))
            .Split("<figure>")
            .Single(one => one.StartsWith("<figcaption>wait", StringComparison.Ordinal));

        // The waits are 6, 4, 3 and 2, and so is the scale from top to bottom. The limit is 3.5.
        Assert.Equal([0, 50, 100, 75], Numbers(chart, "class=\"mean\" cx=\"[^\"]*\" cy=\"([^%]*)"));
        Assert.Equal([62.5], Numbers(chart, "<line class=\"limit\" x1=\"0%\" y1=\"([^%]*)"));
        Assert.Equal([75], Numbers(chart, "class=\"ring\" cx=\"[^\"]*\" cy=\"([^%]*)"));
    }

    [Fact]
    public async Task An_answer_is_not_shown_as_sure_if_its_figures_have_a_warning()
    {
        Assert.Contains("class=\"answer sure\"", await Page(Staffing()));
        Assert.Contains("class=\"answer unsure\"", await Page(Staffing().Measure("missing", _ => double.NaN)));
    }

    [Fact]
    public async Task The_items_of_a_tuple_have_the_names_that_the_function_gives_them()
    {
        var experiment = new Experiment<(int Tills, string Rule), Dice>(point => new(_ => point.Tills))
        {
            Points = Grid.Of([1, 2], ["Fifo", "Lifo"]),
            Until = 1,
        }.Measure("wait", dice => dice.Value);

        var text = TextOf(await Page(experiment));

        Assert.Contains("How does wait depend on Tills and Rule?", text);
        Assert.Contains("Rule = Fifo Rule = Lifo", text);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-310, 2e-310)]
    [InlineData(-1.7e308, 1.7e308)]
    [InlineData(1e15, 1e15 + 1)]
    [InlineData(double.NaN, 1)]
    [InlineData(double.NaN, double.PositiveInfinity)]
    public async Task Any_values_have_a_place_on_a_chart(double first, double second)
    {
        var experiment = new Experiment<int, Dice>(point => new(_ => point == 1 ? first : second))
        {
            Points = [1, 2],
            Replications = 1,
            Until = 1,
        }.Measure("value", dice => dice.Value);

        var places = Numbers(await Page(experiment.Minimize("value")), " c?[xy][12]?=\"([^\"]*)%\"");

        Assert.NotEmpty(places);
        Assert.All(places, place => Assert.InRange(place, 0, 100));
    }

    [Fact]
    public async Task Names_stay_text_on_the_page_of_an_optimization()
    {
        const string Odd = "<x>\"{0}";
        var size = Factor.Real($"{Odd} size", 1, 9, unit: Odd);
        var kind = Factor.Named($"{Odd} kind", Odd, "plain");
        var results = await new Optimization<Dice>(design => new(rng => rng.Normal(design.Get(size), 1)))
        {
            Factors = [size, kind],
            Budget = 100,
            Title = Odd,
            Until = 1,
        }
            .Measure(Odd, dice => dice.Value, Odd)
            .Cost("cost", design => design.Get(size))
            .Minimize("cost")
            .AtLeast(Odd, 2)
            .RunAsync();

        results.WriteHtml(files["page.html"]);

        var page = await File.ReadAllTextAsync(files["page.html"]);
        Assert.DoesNotMatch("<x>|\"\\{0", page);
        Assert.Contains($"{Odd} size : 1 {Odd} to 9 {Odd}", TextOf(page));
        Assert.Contains($"The search tried {results.DesignsTried} of 16,002 designs", TextOf(page));
    }

    [Theory]
    [InlineData(0.6524, 0.0123, "%", "65.2% ± 1.2%")]
    [InlineData(2799.796391692333, 41.2, "min", "2,800 ± 41 min")]
    [InlineData(-1250.5, 0, "£/h", "-£1,250.50/h")]
    [InlineData(-0.0001, 0.05, "", "0.00 ± 0.05")]
    public void A_figure_has_its_unit_and_the_digits_that_it_deserves(
        double mean,
        double halfWidth,
        string unit,
        string text
    ) => Assert.Equal(text, Figures.Of(new(mean, halfWidth, Count: 10), unit));

    static Experiment<int, Dice> Staffing() =>
        new Experiment<int, Dice>(agents => new(_ => 12.0 / agents))
        {
            Points = [2, 3, 4, 6],
            Replications = 2,
            WarmUp = 1_000,
            Until = 20_000,
            Seed = 7,
            Options = new() { Calendar = RunCalendar.Minutes.StartingAt(new DateTime(2027, 3, 22)) },
        }
            .Measure("wait", dice => dice.Value, "min")
            .Measure("served", dice => 1 - (dice.Value / 10), "%")
            .Cost("wages", agents => 12.5 * agents, "£")
            .Minimize("wages")
            .AtMost("wait", 3.5)
            .AtLeast("served", 0.6);

    static string TextOf(string page) => WebUtility.HtmlDecode(Regex.Replace(page, @"(<[^>]*>|\s)+", " "));

    static double[] Numbers(string page, string pattern) =>
        [
            .. Regex
                .Matches(page, pattern)
                .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];

    async Task<string> Page<TPoint>(Experiment<TPoint, Dice> experiment)
    {
        (await experiment.RunAsync()).WriteHtml(files["page.html"]);
        return await File.ReadAllTextAsync(files["page.html"]);
    }
}
