using System.Globalization;

namespace Devs.Experiments.Tests.Fitting;

/// <summary>reference.py draws the samples, and has scipy fit them.</summary>
public class ScipyTests
{
    static readonly string Samples = Path.Combine(AppContext.BaseDirectory, "Fitting", "samples.csv");
    static readonly string Figures = Path.Combine(AppContext.BaseDirectory, "Fitting", "scipy.csv");

    public static TheoryData<string> Rows => [.. File.ReadLines(Figures).Skip(1)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void The_family_of_a_sample_comes_first_with_the_figures_of_scipy(string row)
    {
        var cells = row.Split(',');
        double Figure(int cell) => double.Parse(cells[cell], CultureInfo.InvariantCulture);

        var fit = DistributionFit.FromFile(Samples, column: cells[0]);

        var best = fit.Families[0];
        Assert.Equal((cells[1], FitVerdict.Fits), (best.Name, best.Verdict));
        Assert.True(fit.IsIndependent);
        Assert.Equal(Figure(2), fit.Best.Mean, tolerance: 0.005 * Figure(2));
        Assert.Equal(Figure(4), best.Distance, tolerance: 0.003);
        if (cells[5] != "")
            Assert.Equal(Figure(5), best.PValue, tolerance: 0.03);

        // scipy lets a bound touch the values. We leave room, which costs a uniform distribution some likelihood.
        Assert.Equal(Figure(3), best.Bic, tolerance: best.Name == "Uniform" ? 4 : 0.5);
    }
}
