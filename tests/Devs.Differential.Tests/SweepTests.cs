using Devs.Cells;
using Devs.Differential.Tests.Cells;
using Devs.Extensibility;

namespace Devs.Differential.Tests;

/// <summary>Sweeps, tables and threads, each against the sparse path.</summary>
public sealed class SweepTests
{
    static readonly SweepSettings Never = new() { MinCells = int.MaxValue };

    public static TheoryData<int> Batches => Seeds.Batches;

    [Theory, MemberData(nameof(Batches))]
    public void Bytes_have_the_history_of_the_sparse_path(int firstSeed) => Compare<byte, Bytes>(firstSeed);

    [Theory, MemberData(nameof(Batches))]
    public void Doubles_have_the_history_of_the_sparse_path(int firstSeed) =>
        Compare<double, Doubles>(firstSeed + 1_000_000);

    [Theory, MemberData(nameof(Batches))]
    public void Records_have_the_history_of_the_sparse_path(int firstSeed) =>
        Compare<Pair, Pairs>(firstSeed + 2_000_000);

    // The comparisons above would pass just as well if no case ever left the sparse path.
    [Fact]
    public void The_cases_take_every_path()
    {
        var plans = Enumerable.Range(0, 96).Select(seed => new SweepCase(seed)).ToList();
        var runs = plans.ConvertAll(plan => new SweepRun<byte, Bytes>(plan, plan.Sweeps, threads: 1));
        var paths = runs.ConvertAll(run => string.Concat(run.WasSwept.Select(isSwept => isSwept ? 'D' : 's')));

        Assert.Contains(paths, path => path.Contains("DDs", StringComparison.Ordinal));
        Assert.Contains(paths, path => path.Contains("sDD", StringComparison.Ordinal));
        Assert.Contains(runs, run => run.HasFailed && run.WasSwept is [.., true]);
        foreach (var kind in plans.Zip(runs).GroupBy(pair => pair.First.Purity, pair => pair.Second))
            Assert.Equal(kind.Key > CellPurity.NoEffects, kind.Any(run => !run.HasFailed && run.LookedUp > 1000));
        foreach (
            var kind in plans.Zip(paths).GroupBy(pair => (pair.First.Delay, pair.First.Border), pair => pair.Second)
        )
            Assert.Contains(kind, path => path.Contains("DDD", StringComparison.Ordinal));
    }

    [Fact]
    public void Threads_share_a_large_sweep()
    {
        using var lastCellHasRun = new ManualResetEventSlim();
        var space = new CellSpace<bool, AwaitLastCell>(new AwaitLastCell(lastCellHasRun), 512, 512);

        new Simulator(space, new() { Threads = 2 }).RunUntil(1);

        Assert.True(space[0, 0]);
    }

    [Fact]
    public void The_verdict_of_the_generator_reaches_a_private_rule() =>
        Assert.Equal(CellPurity.CountsNeighbors, CompilerServices.PureCellRules.PurityOf(new Cycle()));

    [Fact]
    public void A_warm_sweep_allocates_nothing()
    {
        var space = new CellSpace<int, Cycle>(60, 60) { Neighborhood = Neighborhood.VonNeumann };
        var random = new Random(1);
        space.Fill(_ => random.Next(3));
        var simulator = new Simulator(space);
        simulator.RunUntil(5);

        var before = GC.GetAllocatedBytesForCurrentThread();
        simulator.RunUntil(25);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(25 * 60 * 60, space.Changes);
    }

    static void Compare<TState, TNumbering>(int firstSeed)
        where TState : struct
        where TNumbering : struct, IStateNumbering<TState>
    {
        foreach (var plan in Enumerable.Range(firstSeed, Seeds.PerBatch).Select(seed => new SweepCase(seed)))
        {
            var expected = new SweepRun<TState, TNumbering>(plan, Never, threads: 1).History;
            foreach (var usesVectors in new[] { true, false })
            {
                var threads = usesVectors == (plan.Seed % 2 == 0) ? 1 : 3;
                var actual = new SweepRun<TState, TNumbering>(
                    plan,
                    plan.Sweeps with
                    {
                        UsesVectors = usesVectors,
                    },
                    threads
                ).History;
                var difference = expected.Zip(actual).FirstOrDefault(pair => pair.First != pair.Second);
                Assert.True(
                    expected.SequenceEqual(actual),
                    $"Seed {plan.Seed}, vectors {usesVectors}, threads {threads}: {difference}"
                );
            }
        }
    }

    readonly record struct Pair(short Quotient, short Remainder);

    struct Bytes : IStateNumbering<byte>
    {
        public static byte StateOf(int number) => (byte)number;

        public static int NumberOf(byte state) => state;
    }

    // The two zeros are equal, yet a rule can tell them apart. NaN equals itself as a state, but not as a number.
    struct Doubles : IStateNumbering<double>
    {
        public static double StateOf(int number) =>
            number switch
            {
                2 => -0.0,
                3 => double.NaN,
                4 => double.PositiveInfinity,
                _ => number,
            };

        public static int NumberOf(double state) =>
            state switch
            {
                0 when double.IsNegative(state) => 2,
                double.NaN => 3,
                double.PositiveInfinity => 4,
                _ => (int)state,
            };
    }

    struct Pairs : IStateNumbering<Pair>
    {
        public static Pair StateOf(int number) => new((short)(number / 2), (short)(number % 2));

        public static int NumberOf(Pair state) => (2 * state.Quotient) + state.Remainder;
    }

    readonly struct Cycle : ICellRule<int>
    {
        public CellChange<int> Next(in CellView<int> cell) =>
            cell.Become((cell.State + (cell.Count(0) > 1 ? 2 : 1)) % 3, after: 1);
    }

    /// <summary>On one thread, the first cell would wait in vain.</summary>
    readonly struct AwaitLastCell(ManualResetEventSlim lastCellHasRun) : ICellRule<bool>, IHasCellPurity
    {
        public CellPurity Purity => CellPurity.NoEffects;

        public CellChange<bool> Next(in CellView<bool> cell)
        {
            if (cell.Index == (512 * 512) - 1)
                lastCellHasRun.Set();
            return cell.Index == 0 ? cell.Become(lastCellHasRun.Wait(TimeSpan.FromSeconds(60)), after: 1) : cell.Stay;
        }
    }
}
