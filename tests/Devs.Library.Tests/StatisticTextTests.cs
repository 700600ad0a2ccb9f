namespace Devs.Library.Tests;

public sealed class StatisticTextTests
{
    [Fact]
    public void A_tally_says_its_figures_rounded()
    {
        Assert.Equal("no observations", new Tally().ToString());
        Assert.Equal("count 1, mean 12,346, min 12,346, max 12,346", With(new(), 12_345.678));
        Assert.Equal("count 3, mean 2.333, standard deviation 1.528, min 1, max 4", With(new(), 1, 2, 4));
    }

    [Fact]
    public void Quantiles_add_the_median_unless_they_cannot_know_it()
    {
        Assert.EndsWith("max 4, median 1, 90th percentile 4", With(new Quantiles(), 1, 4));
        Assert.EndsWith("max 3e+20", With(new Quantiles(), 1e20, 2e20, 3e20));
    }

    [Fact]
    public void A_histogram_adds_its_bins() =>
        Assert.EndsWith("; bins from 0 to 4: 1 1; below 0, above 1", With(new Histogram(0, 4, 2), 1, 2, 4));

    [Fact]
    public void A_level_says_its_mean_over_time()
    {
        var station = new Station<int>(1, 2);
        var sim = new Simulator(station);
        sim.Inject(station.In, 1);
        sim.RunUntil(3);

        Assert.Equal("mean 0.6667, max 1, latest 0", station.Busy.ToString());
    }

    static string With(Tally tally, params double[] values)
    {
        Array.ForEach(values, tally.Add);
        return tally.ToString();
    }
}
