namespace Devs.Experiments.Tests.Optimizing;

public class FactorTests
{
    [Fact]
    public void A_range_has_both_its_ends_and_levels_that_read_as_one_would_write_them()
    {
        Assert.Equal("0 4 8 10", Texts(Factor.Whole("n", 0, 10, step: 4)));
        Assert.Equal("-0.3 -0.2 -0.1 0 0.1", Texts(Factor.Real("x", -0.3, 0.1, step: 0.1)));
        Assert.Equal(1501, Factor.Real("x", 0.5, 2).Count);
        Assert.Equal("7", Texts(Factor.Real("x", 7, 7)));
    }

    [Fact]
    public void A_split_has_every_way_to_share_its_total()
    {
        Assert.Equal("[1 1 3] [1 2 2] [1 3 1] [2 1 2] [2 2 1] [3 1 1]", Texts(Factor.Split("s", 5, 3, atLeast: 1)));

        // 65 choose 5.
        Assert.Equal(8_259_888, Factor.Split("s", 60, 6).Count);
    }

    [Fact]
    public void Whatever_a_search_makes_is_a_level_that_its_text_gives_back()
    {
        var family = ModelFamily
            .Multiplicity("n", [0, 2], ModelFamily.Values("v", 1, 2))
            .Excludes("n[0].v=1", "n[1].v=1");
        Factor[] factors =
        [
            Factor.Whole("a", int.MinValue, int.MaxValue),
            Factor.Whole("b", 3, 3),
            Factor.Real("c", -1.0 / 3, Math.PI),
            Factor.Real("d", 1e-9, 2e-9),
            Factor.Split("e", 7, 4, atLeast: 1),
            Factor.Split("f", 7, 1),
            Factor.Named("g", "", "x=1"),
            Factor.Family("h", family),
            Factor.Family("i", ModelFamily.Entity(() => 1)),
        ];
        var space = new Searching.DesignSpace(factors, _ => true);
        var random = RandomStream.FromSeed(1);

        var design = space.Middle;
        for (var step = 0; step < 300; step++)
        {
            design = space.Mutate(space.Cross(design, space.Draw(random), random), reach: 1, random);
            Assert.Equal(design, DesignPoint.Parse(factors, $"{design}"));
        }
    }

    [Fact]
    public void A_factor_that_has_no_levels_is_refused_by_name()
    {
        Func<Factor>[] makers =
        [
            () => Factor.Whole("oops", 2, 1),
            () => Factor.Whole("oops", 1, 2, step: 0),
            () => Factor.Real("oops", 0, double.NaN),
            () => Factor.Real("oops", 0, double.PositiveInfinity),
            () => Factor.Named<string>("oops"),
            () => Factor.Named("oops", "a", "a"),
            () => Factor.Split("oops", 5, 3, atLeast: 2),
            () => Factor.Family("oops", ModelFamily.Values("v", 1).Where("never", _ => false)),
        ];

        Assert.All(makers, make => Assert.Contains("\"oops\"", Assert.Throws<ArgumentException>(make).Message));
    }

    static string Texts(Factor factor) => string.Join(' ', factor.Levels.Select(factor.TextOf));
}
