namespace Devs.Library.Tests;

/// <summary>An item that brings its own times.</summary>
public sealed record Job(
    string Name,
    double At,
    double Work,
    int Priority = 0,
    double Patience = double.PositiveInfinity
);

static class Jobs
{
    public static double WorkOf(Job job, RandomStream rng) => job.Work;

    /// <summary>Starts a run of a station, whose log lists who left by which port, and when.</summary>
    public static Simulator Start(Station<Job> station, List<string> log, Semantics semantics = Semantics.Parallel)
    {
        var sim = new Simulator(station, new() { Semantics = semantics });
        sim.Observe(station.Out, (time, job) => log.Add($"{job.Name} out {time}"));
        sim.Observe(station.Rejected, (time, job) => log.Add($"{job.Name} rejected {time}"));
        sim.Observe(station.Reneged, (time, job) => log.Add($"{job.Name} reneged {time}"));
        return sim;
    }

    public static string Run(Station<Job> station, params Job[] jobs)
    {
        List<string> log = [];
        var sim = Start(station, log);
        foreach (var job in jobs)
            sim.Inject(station.In, job, job.At);
        sim.Run();
        return string.Join(", ", log);
    }

    /// <summary>Checks the shares against the time that all the servers together have spent in each way.</summary>
    public static void AssertTimes<T>(
        Station<T> station,
        double working = 0,
        double blocked = 0,
        double starved = 0,
        double down = 0,
        double offShift = 0
    )
    {
        var all = working + blocked + starved + down + offShift;
        Assert.Equal(working / all, station.WorkingShare, 1e-12);
        Assert.Equal(blocked / all, station.BlockedShare, 1e-12);
        Assert.Equal(starved / all, station.StarvedShare, 1e-12);
        Assert.Equal(down / all, station.DownShare, 1e-12);
        Assert.Equal(offShift / all, station.OffShiftShare, 1e-12);
    }
}
