namespace Devs.Processes.Tests.Oracle;

public class OracleTests
{
    const int Scripts = 3_000;

    [Fact]
    public void RandomProgramsFollowTheRules()
    {
        for (var seed = 0; seed < Scripts; seed++)
        {
            var script = Script.Of(seed);
            var expected = new PlainRun(script);
            var model = new ScriptedModel(script);
            new Simulator(model).RunUntil(Script.Horizon);

            var same = expected.Log.Zip(model.Log).TakeWhile(pair => pair.First == pair.Second).Count();
            Assert.True(
                same == expected.Log.Count && same == model.Log.Count,
                $"Seed {seed}, after {string.Join("; ", expected.Log.Take(same).TakeLast(8))}: "
                    + $"expected {expected.Log.ElementAtOrDefault(same)}, got {model.Log.ElementAtOrDefault(same)}"
            );
            foreach (var (index, resource) in model.Resources.Index())
                CheckStatistics(expected, index, resource);
        }
    }

    static void CheckStatistics(PlainRun expected, int index, Resource resource)
    {
        Assert.Equal(expected.Reneges[index], resource.Reneges);
        Assert.Equal(expected.Waits[index].DefaultIfEmpty().Average(), double.MaxNumber(0, resource.Wait.Mean), 1e-9);
        Assert.Equal(expected.QueueTime[index] / (double)Script.Horizon, resource.QueueLength.Mean, 1e-9);
        Assert.Equal(expected.BusyTime[index] / (double)expected.ScheduledTime[index], resource.Utilization, 1e-9);
        Assert.Equal(1, resource.BusyShare + resource.IdleShare + resource.DownShare + resource.OffShiftShare, 1e-9);
    }
}
