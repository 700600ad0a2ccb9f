using Devs.Differential.Tests.Cells;

namespace Devs.Differential.Tests;

public sealed class CellSpaceTests
{
    const double Horizon = 6;

    public static TheoryData<int> Batches => Seeds.Batches;

    [Theory, MemberData(nameof(Batches))]
    public void A_cell_space_has_the_history_of_the_same_cells_as_atomic_models(int firstSeed)
    {
        var changes = 0;
        foreach (var plan in Enumerable.Range(firstSeed, Seeds.PerBatch).Select(seed => new CellCase(seed)))
        {
            var twin = new AtomicCells(plan);
            var simulator = new Simulator(twin);
            var expected = simulator.Record(twin.Out);
            var expectedPauses = Drive(simulator, twin.CellIn, plan);
            changes += expected.Count;

            foreach (
                var (engine, isObserved, sweeps) in new[]
                {
                    (EngineKind.Flat, true, false),
                    (EngineKind.Flat, false, plan.Seed % 2 == 0),
                    (EngineKind.Reference, true, true),
                }
            )
            {
                var space = CaseRule.Build(plan, sweeps);
                simulator = new(space, new() { Engine = engine });
                var actual = isObserved ? simulator.Record(space.Out) : null;
                var exported = space.CellOut.Select(simulator.Record).ToList();
                var pauses = Drive(simulator, space.CellIn, plan);

                Check(actual?.SequenceEqual(expected) != false, "changes");
                Check(pauses.SequenceEqual(expectedPauses), "rounds");
                Check(space.States.SequenceEqual([.. twin.Cells.Select(cell => cell.State)]), "last states");
                Check(
                    (space.Changes, space.Evaluations) == (expected.Count, twin.Cells.Sum(cell => cell.Evaluations)),
                    "counts"
                );
                foreach (var (cell, record) in plan.OutputCells.Zip(exported))
                    Check(
                        record.SequenceEqual(
                            expected
                                .Where(change => change.Value.Index == cell)
                                .Select(change => new Timed<int>(change.Time, change.Value.State))
                        ),
                        "outputs"
                    );

                void Check(bool agree, string what) =>
                    Assert.True(agree, $"Seed {plan.Seed}, {engine}: the {what} differ.");
            }
        }

        Assert.InRange(changes, 2_000, int.MaxValue);
    }

    /// <summary>Runs round by round, and returns the time of each.</summary>
    static List<double> Drive(Simulator simulator, InPorts<int> inputs, CellCase plan)
    {
        foreach (var (time, port, value) in plan.Inputs)
            simulator.Inject(inputs[port], value, time);

        List<double> rounds = [];
        while (simulator.NextEventTime <= Horizon && simulator.Step())
            rounds.Add(simulator.Now);
        return rounds;
    }
}
