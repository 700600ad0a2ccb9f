using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Devs.Editing.Tests;

/// <summary>A project in memory, and the edits that have been made to it.</summary>
internal sealed class Bench
{
    public const string Processor = """
        using Devs;

        /// <summary>Serves one <see cref="int"/> at a time.</summary>
        /// <param name="time">How long it takes.</param>
        [Atomic]
        public sealed partial class Processor(double time, int limit = 9, string tag = "p")
        {
            [InPort] public partial InPort<int> In { get; }
            [OutPort] public partial OutPort<int> Out { get; } // Done.

            [Phase]
            public enum Phase
            {
                Idle, // At rest.
                [HoldIn(nameof(time), Then = Idle), Ignores(nameof(In))] Busy,
            }

            int job;

            // Takes a job.
            [External(nameof(In), Phase.Idle)]
            void Take(int arrived)
            {
                job   = arrived; // Keep it.
                HoldIn(Phase.Busy);
            }

            [Output(Phase.Busy)]
            void Finish() => Out.Send(job);
        }

        """;

    public const string Line = """
        using Devs;

        // Two in a row.
        [Coupled, Select(nameof(second), nameof(first))]
        [Couple(nameof(In), nameof(first.In))]
        [Couple("first.Out", nameof(second.In))] // The middle.
        [Couple(nameof(second.Out), nameof(Out))]
        public sealed partial class Line(double slow = 3)
        {
            [InPort] public partial InPort<int> In { get; }
            [OutPort] public partial OutPort<int> Out { get; }

            [Component] readonly Processor first = new(2, 5, "a");
            [Component] readonly Processor second = new(time: slow);
        }

        """;

    static readonly ProjectSettings Settings = new(
        CSharpCompilation.Create(
            "Model",
            [
                CSharpSyntaxTree.ParseText(
                    "global using System; global using System.Linq; global using System.Collections.Generic;"
                ),
            ],
            [
                .. Net100.References.All.Where(reference =>
                    reference.Display.Split(' ')[0]
                        is "System.Runtime"
                            or "System.Collections"
                            or "System.Linq"
                            or "System.Memory"
                            or "System.Threading"
                ),
                .. new[] { "Devs", "Devs.Library", "Devs.Processes" }.Select(name =>
                    MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"))
                ),
            ],
            new(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Enable,
                concurrentBuild: false
            )
        ),
        CSharpParseOptions.Default
    )
    {
        CanWrite = path => !path.StartsWith("..", StringComparison.Ordinal),
    };

    public Bench(params (string Path, string Text)[] files) =>
        Snapshot = Snapshot.Create(Settings, files.ToDictionary(file => file.Path, file => file.Text));

    public Snapshot Snapshot { get; set; }

    public string this[string path] => Snapshot.TextOf(path);

    public static Bench OfLine(params (string Path, string Text)[] more) =>
        new([("Processor.cs", Processor), ("Line.cs", Line), .. more]);

    public ModelGraph Graph(string id) => new Outline(Snapshot.GraphOf, Snapshot).Complete(Snapshot.GraphOf(id));

    public EditOutcome Do(params Edit[] edits)
    {
        var outcome = Editor.Apply(Snapshot, edits);
        Snapshot = outcome.Snapshot;
        return outcome;
    }

    public string Refusal(params Edit[] edits) => Assert.Throws<EditException>(() => Do(edits)).Message;

    /// <summary>Compiles the project, and runs a model until the time 100 with inputs on its port In.</summary>
    /// <returns>What left its port Out, as "value@time".</returns>
    public string Run(string id, params (double Time, int Value)[] inputs)
    {
        using var image = new MemoryStream();
        var result = Snapshot.Compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        var type = Assembly.Load(image.ToArray()).GetType(id);
        var constructor = type.GetConstructors()[0];
        var model = (DevsModel)
            constructor.Invoke([
                .. constructor
                    .GetParameters()
                    .Select(parameter => parameter.HasDefaultValue ? parameter.DefaultValue : 2.0),
            ]);
        var simulator = new Simulator(model);
        var outputs = simulator.Record((OutPort<int>)type.GetProperty("Out").GetValue(model));
        foreach (var (time, value) in inputs)
            simulator.Inject((InPort<int>)type.GetProperty("In").GetValue(model), value, time);
        simulator.RunUntil(100);
        return string.Join(' ', outputs.Select(output => FormattableString.Invariant($"{output.Value}@{output.Time}")));
    }
}
