namespace Devs.Benchmarks;

/// <summary>A generator, a processor that is too slow for it, and a transducer that counts.</summary>
static partial class Gpt
{
    const long Jobs = 10_000_000;

    /// <summary>Ends just before the job that would be one too many.</summary>
    public const double Duration = 2 * Jobs - 1;

    public static Workload Plain { get; } = new("gpt", "job", setup => Start(setup, new Frame())) { Twin = "gpt-loop" };

    public static Trial Start(Setup setup, Frame frame) => Start(setup.Start(frame), frame.Transducer);

    public static Trial Start(Simulator simulator, Transducer counts) =>
        Trial.Lasting(Duration, simulator, () => Check(counts.ArrivedCount, counts.SolvedCount, counts.IdSum));

    /// <summary>The processor misses every other job, so it solves those with even ids.</summary>
    public static long Check(long arrived, long solved, long idSum)
    {
        Expect.Exactly(Jobs / 2, solved, "solved jobs");
        Expect.Exactly(Jobs / 2 * (Jobs / 2 - 1), idSum, "as the sum of solved ids");
        return Expect.Exactly(Jobs, arrived, "jobs");
    }

    public readonly record struct Job(int Id);

    [Coupled]
    [Couple(nameof(Generator.Out), nameof(Processor.In))]
    [Couple(nameof(Generator.Out), nameof(Transducer.Arrived))]
    [Couple(nameof(Processor.Out), nameof(Transducer.Solved))]
    public sealed partial class Frame(double serviceTime = 3)
    {
        [Component]
        public readonly Generator Generator = new(period: 2);

        [Component]
        public readonly Processor Processor = new(serviceTime);

        [Component]
        public readonly Transducer Transducer = new();
    }

    [Atomic]
    public sealed partial class Generator(double period)
    {
        [OutPort]
        public partial OutPort<Job> Out { get; }

        [Phase]
        enum Phase
        {
            [HoldIn(nameof(period))]
            Active,
        }

        int next;

        [Initialize]
        void StartAtOnce() => HoldIn(Phase.Active, 0);

        [Output(Phase.Active)]
        void Emit() => Out.Send(new Job(next));

        [Internal(Phase.Active)]
        void Advance()
        {
            next++;
            HoldIn(Phase.Active);
        }
    }

    [Atomic]
    public sealed partial class Processor(double serviceTime)
    {
        [InPort]
        public partial InPort<Job> In { get; }

        [OutPort]
        public partial OutPort<Job> Out { get; }

        [Phase]
        enum Phase
        {
            Idle,

            [HoldIn(nameof(serviceTime), Then = Idle), Ignores(nameof(In))]
            Busy,
        }

        Job job;

        [External(nameof(In), Phase.Idle)]
        void Accept(Job arrived)
        {
            job = arrived;
            HoldIn(Phase.Busy);
        }

        [Output(Phase.Busy)]
        void Finish() => Out.Send(job);
    }

    [Atomic]
    public sealed partial class Transducer
    {
        [InPort]
        public partial InPort<Job> Arrived { get; }

        [InPort]
        public partial InPort<Job> Solved { get; }

        public long ArrivedCount { get; private set; }
        public long SolvedCount { get; private set; }
        public long IdSum { get; private set; }

        [External(nameof(Arrived))]
        void CountArrival() => ArrivedCount++;

        [External(nameof(Solved))]
        void CountSolution(Job job)
        {
            SolvedCount++;
            IdSum += job.Id;
        }
    }
}
