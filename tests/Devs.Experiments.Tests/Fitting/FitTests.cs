using System.Globalization;
using System.Text.RegularExpressions;

namespace Devs.Experiments.Tests.Fitting;

public class FitTests
{
    internal static double[] Draws(Distribution source, int count, long seed = 1)
    {
        var rng = RandomStream.FromSeed(seed);
        return [.. Enumerable.Range(0, count).Select(_ => source.Draw(rng))];
    }

    [Fact]
    public void Many_values_are_merged_and_still_give_the_estimates_of_theory()
    {
        var values = Draws(Distribution.LogNormal(1.7, 0.6), 50_000);
        var mu = values.Average(Math.Log);
        var sigma = Math.Sqrt(values.Average(value => Math.Pow(Math.Log(value) - mu, 2)));

        var code = DistributionFit.Of(values).Families[0].Code;

        var found = Regex.Match(code, @"^Distribution\.LogNormal\((.+), (.+)\)$").Groups;
        var standardError = sigma / Math.Sqrt(values.Length);
        Assert.Equal(mu, double.Parse(found[1].Value, CultureInfo.InvariantCulture), standardError / 3);
        Assert.Equal(sigma, double.Parse(found[2].Value, CultureInfo.InvariantCulture), standardError / 3);
    }

    [Fact]
    public void Two_humps_fit_no_family_and_are_drawn_as_they_are()
    {
        var values = Draws(Distribution.From(rng => rng.Normal(rng.Bernoulli(0.5) ? 5 : 12, 1)), 300);

        var fit = DistributionFit.Of(values);

        Assert.False(fit.HasFit);
        Assert.StartsWith($"Distribution.Empirical(values){Environment.NewLine}No family fits", fit.ToString());
        Assert.Equal(values.Average(), fit.Best.Mean, tolerance: 1e-9);
    }

    [Fact]
    public void A_slight_flaw_in_many_values_is_close()
    {
        // A share of 0.02 / e, or 0.007, moves a little. Among 100,000 values that is plain to see.
        var values = Draws(Distribution.Exponential(1), 100_000)
            .Select(value => value is > 1 and < 1.02 ? value + 0.1 : value);

        var fit = DistributionFit.Of(values);

        Assert.Equal(("Exponential", FitVerdict.Close), (fit.Families[0].Name, fit.Families[0].Verdict));
        Assert.Contains("not exact", fit.ToString());
    }

    [Fact]
    public void Extra_zeros_keep_their_share()
    {
        var values = Draws(Distribution.LogNormal(1, 0.8).WithZeros(0.2), 300);
        var zeros = values.Count(value => value == 0);

        var fit = DistributionFit.Of(values);

        Assert.EndsWith(FormattableString.Invariant($".WithZeros({zeros / 300.0:G3})"), fit.Families[0].Code);
        Assert.Contains(fit.Notes, note => note.StartsWith($"{zeros} of the values are 0", StringComparison.Ordinal));
    }

    [Fact]
    public void A_wild_value_is_pointed_out()
    {
        var fit = DistributionFit.Of([.. Draws(Distribution.Gamma(3, 2), 200), 9999]);

        Assert.False(fit.HasFit);
        Assert.Contains("The greatest value, 9999,", fit.ToString());
    }

    [Theory]
    [InlineData(0, 0, "Distribution.Constant(0)")]
    [InlineData(2.5, 2.5, "Distribution.Constant(2.5)")]
    [InlineData(1.5, 4, "Distribution.Empirical([1.5, 4], [15, 5])")]
    public void One_or_two_values_are_given_back(double usual, double rare, string code)
    {
        var fit = DistributionFit.Of(Enumerable.Range(0, 20).Select(index => index % 4 == 1 ? rare : usual));

        Assert.Equal(code, fit.ToString().Split(Environment.NewLine)[0]);
        Assert.Equal((0.75 * usual) + (0.25 * rare), fit.Best.Mean, tolerance: 1e-12);
    }

    [Fact]
    public void Every_figure_is_a_number_when_a_mode_lies_on_a_bound()
    {
        var fit = DistributionFit.Of(Draws(Distribution.Exponential(2).Rounded(), 300));

        Assert.All(fit.Families, family => Assert.InRange(family.Distance, 0, 1));
    }

    [Fact]
    public void Correlated_values_are_not_independent()
    {
        // Neighbours share one of their two normal terms, so their rank correlation is (6 / π) asin(1 / 4), or 0.48.
        var terms = Draws(Distribution.Normal(10, 1), 2001);

        var fit = DistributionFit.Of(terms.Zip(terms.Skip(1), (term, next) => term + next));

        Assert.False(fit.IsIndependent);
        var said = Regex.Match(fit.Notes[0], "not independent: each has a rank correlation of (.+) with the next");
        Assert.Equal(0.48, double.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture), tolerance: 0.05);
    }

    [Fact]
    public void A_drift_and_a_sorted_column_are_told_apart()
    {
        var values = Draws(Distribution.Gamma(4, 1), 200);

        var drifting = DistributionFit.Of(values.Select((value, index) => value * (1 + (index / 200.0))));
        var sorted = DistributionFit.Of(values.Order());

        Assert.Contains("their level changes", drifting.Notes[0]);
        Assert.Contains("cannot be checked", sorted.Notes[0]);
    }

    [Theory]
    [InlineData(-1), InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void What_is_no_duration_is_refused(double wrong)
    {
        var refusal = Assert.Throws<ArgumentException>(() => DistributionFit.Of([1, 2, wrong, 4, 5, 6, 7, 8, 9, 10]));

        Assert.Contains("index 2", refusal.Message);
    }

    [Fact]
    public void Nine_values_are_too_few() =>
        Assert.Contains(
            "at least 10",
            Assert.Throws<ArgumentException>(() => DistributionFit.Of(new double[9])).Message
        );

    [Fact]
    public void The_page_has_both_plots_of_each_family_and_keeps_a_header_as_text()
    {
        using var scratch = new Scratch();
        var values = Draws(Distribution.Gamma(3, 2).Rounded(), 100).Select(value => $"{value}");
        File.WriteAllLines(scratch["log.csv"], ["<b>took (<i>)", .. values]);
        var fit = DistributionFit.FromFile(scratch["log.csv"], "<b>took");

        fit.WriteHtml(scratch["fit.html"]);

        var page = File.ReadAllText(scratch["fit.html"]);
        Assert.Contains("<h1>&lt;b&gt;took (&lt;i&gt;) in log.csv</h1>", page);
        Assert.DoesNotMatch("<b>|<i>|NaN|Infinity", page);
        Assert.Equal(fit.Families.Count, page.AsSpan().Count("aria-label=\"Histogram\""));
        Assert.Equal(fit.Families.Count * 100, page.AsSpan().Count("<circle"));
    }
}
