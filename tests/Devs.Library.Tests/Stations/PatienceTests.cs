using static Devs.Library.Tests.Jobs;

namespace Devs.Library.Tests;

public class PatienceTests
{
    [Fact]
    public void Each_item_has_its_own_patience() =>
        Assert.Equal(
            "c reneged 2, b reneged 8, a out 10, d out 11",
            Run(
                new(1, WorkOf) { PatienceOf = (job, _) => job.Patience },
                new("a", At: 0, Work: 10, Patience: 0),
                new("b", At: 1, Work: 1, Patience: 7),
                new("c", At: 2, Work: 1, Patience: 0),
                new("d", At: 3, Work: 1)
            )
        );

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_patience_that_is_no_duration_fails_the_run(double patience)
    {
        var station = new Station<Job>(1, WorkOf) { PatienceOf = (job, _) => job.Patience };
        var fault = Assert.Throws<SimulationException>(() => Run(station, new Job("a", 0, 1, Patience: patience)));
        Assert.Contains("PatienceOf", fault.Message);
    }

    [Fact]
    public void Two_kinds_of_patience_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new Station<int>(1, 1) { Patience = 1, PatienceOf = (_, _) => 1 });
        Assert.Throws<ArgumentException>(() => new Station<int>(1, 1) { PatienceOf = (_, _) => 1, Patience = 1 });
    }
}
