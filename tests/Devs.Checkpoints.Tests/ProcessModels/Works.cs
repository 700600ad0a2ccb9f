using Devs.Library;
using Devs.Processes;

namespace Devs.Checkpoints.Tests.ProcessModels;

/// <summary>A works that is fed with orders, and gains a second one during the run.</summary>
[Coupled, Couple(nameof(orders.Out), nameof(First.Orders)), Couple(nameof(letters.Out), nameof(First.Mail))]
public sealed partial class Estate
{
    [Component]
    readonly Source<int> orders = new(Distribution.Exponential(1.5), order => (int)order.Number);

    [Component]
    readonly Source<int> letters = new(Distribution.Exponential(3), letter => (int)letter.Number);

    Works second;

    [Component]
    public Works First { get; } = new();

    public IEnumerable<string> Report => First.Report.Concat(second.Report);

    [Restructure(nameof(First.Finished))]
    void Grow(int order)
    {
        if (second is not null || order < 3)
            return;
        second = AddComponent("second", new Works());
        Couple(orders.Out, second.Orders);
        Couple(letters.Out, second.Mail);
    }
}

/// <summary>Uses every kind of wait and part, and logs all that happens.</summary>
[Atomic]
public sealed partial class Works : ProcessModel
{
    readonly List<string> log = [];
    readonly Resource staff = new(Schedule.Repeating((5, 2), (2, 0), (4, 3))) { AtShiftEnd = ShiftEnd.Interrupt };
    readonly Resource fitter = new(1);
    readonly Resource lathe;
    readonly Resource crane = new(1);
    readonly Resource bay = new(2);
    readonly Container oil = new(10, 4);
    readonly Store<int> shelf = new(3);
    readonly Signal bell = new();
    readonly List<SimProcess> jobs = [];
    SimProcess sleeper;
    int done;

    public Works()
    {
        var failures = new Failures(Distribution.Exponential(4), Distribution.Exponential(1));
        lathe = new(2) { Failures = failures, RepairedBy = fitter };
    }

    [InPort]
    public partial InPort<int> Orders { get; }

    [InPort]
    public partial InPort<int> Mail { get; }

    [OutPort(Optional = true)]
    public partial OutPort<int> Finished { get; }

    public IEnumerable<string> Report =>
        [
            .. log,
            .. new[] { staff, fitter, lathe, crane, bay }.Select(part =>
                $"{part} {part.Wait.Mean} {part.QueueLength.Mean} {part.Utilization} {part.DownShare} {part.Reneges}"
            ),
            $"{oil.Content.Mean} {shelf.Content.Mean} {string.Join(' ', jobs.Select(job => $"{job}{job.IsAlive}"))}",
        ];

    void Say(string what) => log.Add($"{Now} {what}");

    [External(nameof(Orders))]
    void Accept(int order) => jobs.Add(Start(Job(order)));

    async SimTask Job(int order)
    {
        try
        {
            using var place = await Enter(order);
            if (!place.IsGranted)
                return;
            await staff.Use(Rng.Exponential(1), priority: order % 3, preempt: true);
            await All(lathe.Use(Rng.Exponential(1.5)), oil.Get(1));
            Say($"shelved {order}: {await Any(shelf.Put(order), Hold(1))}");
            done++;
            Finished.Post(order);
        }
        finally
        {
            await Hold(0.25);
            Say($"left {order}");
        }
    }

    async SimTask<Claim> Enter(int order) => await bay.Seize(priority: order % 2, patience: 3);

    [Process]
    async SimTask Lift()
    {
        while (true)
        {
            await Hold(Rng.Exponential(3));
            using var both = await SeizeAll([crane, bay], patience: 2);
            Say($"lift {both}");
            await Hold(0.5);
        }
    }

    [Process]
    async SimTask Sweep()
    {
        while (true)
        {
            try
            {
                using var claim = await fitter.Seize(priority: 5);
                await Hold(2);
            }
            catch (InterruptedException lost)
            {
                await Hold(0.75);
                Say($"swept until {lost.Cause} was wanted");
            }
        }
    }

    [Process]
    async SimTask Collect()
    {
        var parity = 0;
        while (true)
        {
            var item = shelf.Get(order => order % 2 == parity);
            if (await Any(item, Hold(4)) == 0)
                Say($"collected {item.Result}");
            parity = 1 - parity;
            await oil.Put(1.5);
        }
    }

    [Process]
    async SimTask Supervise()
    {
        sleeper = Start(Sleep());
        for (var goal = 1; ; goal += 2)
        {
            await WaitUntil(() => done >= goal);
            bell.Fire();
            sleeper.Interrupt(goal);
            if (goal % 3 == 0)
                jobs[^1].Cancel();
            await jobs[^1].Join();
            Say($"met {goal}");
        }
    }

    async SimTask Sleep()
    {
        while (true)
            Say($"woke with {await TryHold(5)} left");
    }

    [Process]
    async SimTask Read()
    {
        while (true)
        {
            var letter = await Receive(Mail);
            var desk = new Resource(1) { Name = "desk" };
            var replies = 0;
            await All(Enumerable.Range(1, 3).Select(Reply));
            Say($"letter {letter}: {replies} replies, {desk.Wait.Mean}, {await Any(bell.Wait(), HoldUntil(Now + 1))}");

            async SimTask Reply(int number)
            {
                await desk.Use(number / 4.0);
                replies += number;
            }
        }
    }
}
