using Devs.Editing;
using Devs.Editing.Edits;

namespace Devs.Workbench.Designing;

/// <summary>
/// Draws two models in memory and drops them, so that the user's first edits do not wait for the JIT compiler.
/// </summary>
internal static class Rehearsal
{
    static int runs;

    public static void Run(Snapshot project)
    {
        if (Interlocked.Increment(ref runs) > 1)
            return;

        Edit[] edits =
        [
            new AddModel("Part", "atomic"),
            new AddPort("Part", "In", "in", "int"),
            new AddPort("Part", "Out", "out", "int"),
            new AddVariable("Part", "held", "field", "int"),
            new AddPhase("Part", "Busy", "Rng.Exponential(1)"),
            new AddArc("Part", "external", "Idle", "Busy")
            {
                Port = "In",
                Action = "held = value;",
                Value = "1",
            },
            new AddArc("Part", "internal", "Busy", "Idle") { Outputs = [new("Out", "held")] },
            new AddModel("Whole", "coupled"),
            new AddComponent("Whole", "Part", "a"),
            new AddComponent("Whole", "Part", "b"),
            new AddCoupling("Whole", new("Out", "a"), new("In", "b")),
            new Rename("Whole", "c", "component:b"),
            new Remove("Part", "port:Out"),
        ];
        try
        {
            _ = Editor.Apply(Snapshot.Create(project.Settings, []), edits);
        }
        catch (EditException)
        {
            // The project's usings clash with these names. The first edit will only be slower.
        }
    }
}
