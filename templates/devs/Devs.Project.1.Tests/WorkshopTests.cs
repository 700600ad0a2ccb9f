using Devs;
using Devs.Testing;
using Xunit;

namespace Devs.Project._1.Tests;

public class WorkshopTests
{
    [Fact]
    public void A_second_order_waits_for_the_painter()
    {
        var workshop = new Workshop();
        var sim = new Simulator(workshop);
        var done = sim.Record(workshop.Out);

        sim.Inject(workshop.In, new Order(12), at: 1);
        sim.Inject(workshop.In, new Order(17), at: 2);
        sim.Run();

        done.Expect((6, new Order(12)), (9, new Order(17)));
        Assert.Equal(2, workshop.Painter.Wait.Max);
    }

    [Fact]
    public void An_order_that_gets_no_bench_is_lost()
    {
        var workshop = new Workshop();
        var sim = new Simulator(workshop);
        var done = sim.Record(workshop.Out);

        for (var id = 1; id <= 3; id++)
            sim.Inject(workshop.In, new Order(id), at: 0);
        sim.Run();

        done.Expect((5, new Order(1)), (8, new Order(2)));
        Assert.Equal(1, workshop.Benches.Reneges);
    }
}
