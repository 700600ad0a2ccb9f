using Devs;
using Devs.Testing;
using Xunit;

namespace Devs.Project._1.Tests;

public class LineTests
{
    [Fact]
    public void A_job_passes_both_processors()
    {
        var line = new Line();
        var sim = new Simulator(line);
        var halfway = sim.Record(sim.FindPort<Job>("first.Out"));
        var done = sim.Record(line.Out);

        sim.Inject(line.In, new Job(12), at: 1);
        sim.Run();

        halfway.Expect((3, new Job(12)));
        done.Expect((6, new Job(12)));
    }

    [Fact]
    public void A_busy_processor_drops_a_job()
    {
        var line = new Line();
        var sim = new Simulator(line);
        var done = sim.Record(line.Out);
        var coverage = new ModelCoverage();
        coverage.Watch(sim);

        sim.Inject(line.In, new Job(12), at: 1);
        sim.Inject(line.In, new Job(17), at: 2);
        sim.Run();

        done.Expect((6, new Job(12)));
        coverage.ExpectComplete();
    }
}
