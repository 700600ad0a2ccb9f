using System.Runtime.ExceptionServices;
using Devs.Processes.Tests.Support;

namespace Devs.Processes.Tests;

// A Debug build allocates for each call of an async method, so processes themselves are left to the benchmarks.
public class CostTests
{
    [Fact]
    public void WarmWaitsAllocateNothingAndThrowNothing()
    {
        var desk = new Resource(Schedule.Repeating((3, 1), (2, 2))) { Failures = new(up: 7, repair: 1) };
        var room = new Resource(1);
        var shelf = new Store<int>(1);
        var tank = new Container(1);
        var bell = new Signal();
        var sim = new Simulator(new Stage(Work, Interfere));
        sim.RunUntil(1_000);

        var thread = Environment.CurrentManagedThreadId;
        var thrown = 0;
        void Count(object? sender, FirstChanceExceptionEventArgs args) =>
            thrown += Environment.CurrentManagedThreadId == thread ? 1 : 0;
        AppDomain.CurrentDomain.FirstChanceException += Count;
        var before = GC.GetAllocatedBytesForCurrentThread();
        sim.RunUntil(3_000);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        AppDomain.CurrentDomain.FirstChanceException -= Count;

        Assert.Equal(0, thrown);
        Assert.Equal(0, allocated);
        Assert.True(room.Reneges > 100 && desk.Wait.Count > 500);

        async SimTask Work(Stage s)
        {
            while (true)
            {
                await desk.Use(2, priority: 1);
                using var both = await s.SeizeAll([room]);
                using var refused = await room.Seize(patience: 1);
                await s.All(shelf.Put(1), shelf.Get(), tank.Put(1), tank.Get(1));
                await s.Any(bell.Wait(), room.Seize(), s.Hold(1));
                await s.Start(s.Hold(1)).Join();
            }
        }

        async SimTask Interfere(Stage s)
        {
            while (true)
            {
                await desk.Use(1, preempt: true);
                await s.Hold(2);
                bell.Fire();
            }
        }
    }
}
