using static System.FormattableString;

namespace Devs.Experiments.Tests.Fitting;

public sealed class ColumnTests : IDisposable
{
    static readonly DateTime Monday = new(2027, 3, 1);

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("id,took", "1,1.5", "", 1.5)]
    [InlineData("Report\n\nid;Took", "1;1,5", "", 1.5)]
    [InlineData("took", "1,5", "", 1.5)]
    [InlineData("took (s)", "90", "", 90)]
    [InlineData("took (s)", "90", "minutes", 1.5)]
    [InlineData("took", "0:01:30", "", 1.5)]
    [InlineData("took (m:ss)", "1:30", "seconds", 90)]
    [InlineData("took (h:mm)", "1:30", "hours", 1.5)]
    public void A_duration_is_read_in_its_unit(string header, string row, string unit, double expected)
    {
        var options = new FitOptions { Unit = RunCalendar.Units.FirstOrDefault(known => known.UnitName == unit) };

        var fit = Fit(header, Enumerable.Repeat(row, 10), "took", options);

        Assert.Equal(10, fit.Values.Count);
        Assert.Equal(expected, fit.Best.Mean, tolerance: 1e-12);
    }

    [Theory]
    [InlineData("1,n/a", "'n/a' in cell B12 is not a number")]
    [InlineData("1,-2", "'-2' in cell B12 cannot be fitted")]
    [InlineData("Total,50", "'Total' in cell A12 labels a summary")]
    public void A_wrong_cell_is_named(string row, string message)
    {
        var refusal = Assert.Throws<InvalidDataException>(() =>
            Fit("id,took", [.. Enumerable.Repeat("1,5", 10), row], "took")
        );

        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public void Empty_cells_are_counted() =>
        Assert.Equal(
            ["Left out: 2 empty cells."],
            Fit("id,took", ["1,", .. Enumerable.Repeat("1,5", 10), "2"], "took").Notes
        );

    [Fact]
    public void Dates_that_have_lost_their_format_are_pointed_out() =>
        Assert.Contains("Excel's dates", Fit("at", Enumerable.Repeat("46454.3", 10), "at").Notes[0]);

    [Fact]
    public void Timestamps_in_any_order_give_their_gaps()
    {
        var stamps = Enumerable.Range(0, 11).Select(index => Monday.AddSeconds(90 * index)).Reverse();

        Assert.Equal(Enumerable.Repeat(1.5, 10), Fit(stamps).Values);
    }

    [Fact]
    public void A_time_zone_takes_summer_time_out_of_a_gap()
    {
        // Berlin skips the hour from 02:00 on 28 March 2027.
        int[] hours = [0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11];
        var stamps = hours.Select(hour => new DateTime(2027, 3, 28).AddHours(hour));

        var fit = Fit(stamps, new() { TimeZone = "Europe/Berlin", Unit = RunCalendar.Hours });

        Assert.Equal(Enumerable.Repeat(1.0, 10), fit.Values);
    }

    [Fact]
    public void Numbers_give_gaps_when_asked()
    {
        var times = Enumerable.Range(0, 11).Select(index => Invariant($"{1000 + (index * 0.1):F1}"));

        Assert.Equal(0.1, Fit("at", times, "at", new() { Gaps = true }).Best.Mean);
    }

    [Fact]
    public void Poisson_arrivals_that_are_stamped_by_the_minute_have_exponential_gaps()
    {
        // More than a third of the gaps are 0.
        var stamps = Arrivals(meanGap: 1, minutes: 3000).Select(time => Monday.AddMinutes(Math.Floor(time))).ToList();

        var fit = Fit(stamps);

        Assert.Matches(@"^Distribution\.Exponential\([0-9.]+\)$", fit.Families[0].Code);
        Assert.Equal(3000.0 / stamps.Count, fit.Best.Mean, tolerance: 0.01);
        Assert.Equal((true, true), (fit.HasFit, fit.IsIndependent));
    }

    [Fact]
    public void Nights_are_noticed_and_can_be_left_out()
    {
        var stamps = Arrivals(meanGap: 20, minutes: 20 * 1440)
            .Select(time => Monday.AddMinutes(time))
            .Where(stamp => stamp.Hour is >= 9 and < 17)
            .ToList();

        var (whole, days) = (Fit(stamps), Fit(stamps, new() { WithinDays = true }));

        Assert.Contains("depend on the time of day", whole.Notes[0]);
        Assert.Contains("--within-days", whole.Notes[1]);
        Assert.True(days.IsIndependent);
        Assert.Equal(stamps.Count - 20, days.Values.Count);

        // A day has 24 arrivals, and so 23 gaps.
        Assert.Contains("the mean is about 4% too low", days.Notes[1]);
    }

    static IEnumerable<double> Arrivals(double meanGap, double minutes)
    {
        var rng = RandomStream.FromSeed(1);
        for (var time = rng.Exponential(meanGap); time < minutes; time += rng.Exponential(meanGap))
            yield return time;
    }

    DistributionFit Fit(IEnumerable<DateTime> stamps, FitOptions options = null) =>
        Fit("arrived", stamps.Select(stamp => Invariant($"{stamp:yyyy-MM-dd HH:mm:ss}")), "arrived", options);

    DistributionFit Fit(string header, IEnumerable<string> rows, string column, FitOptions options = null)
    {
        File.WriteAllLines(scratch["log.csv"], [header, .. rows]);
        return DistributionFit.FromFile(scratch["log.csv"], column, options);
    }
}
