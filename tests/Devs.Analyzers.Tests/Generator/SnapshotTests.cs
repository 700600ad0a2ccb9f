using System.Reflection;
using System.Runtime.CompilerServices;

namespace Devs.Analyzers.Tests.Generator;

/// <summary>Pins the generated text, so that a change to it is seen. The other tests show that it is right.</summary>
public class SnapshotTests
{
    static readonly string PackageVersion = typeof(Simulator)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+')[0];

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Line() =>
        Pin(
            Models.Processor,
            Models.Pair(
                "[Couple(nameof(In), nameof(a.In)), Couple(nameof(a.Out), nameof(b.In), Via = nameof(Even)), Couple(nameof(b.Out), nameof(Out)), Select(nameof(b))]",
                "static bool Even(int job, out int same) => (same = job) % 2 == 0;"
            )
        );

    [Fact]
    public Task Family() =>
        Pin(
            """
            namespace Shop;

            [Atomic]
            public abstract partial class Stage<T>(int width)
            {
                [InPort(nameof(width))] public partial InPorts<T> In { get; }
                [OutPort] public partial OutPort<T> Out { get; }
                [Phase] protected enum Phase : byte { Idle = 7, [HoldIn(Then = nameof(Idle))] Busy }
                [External(nameof(In))] void Take(int index, ReadOnlySpan<T> bag) { Out.Post(bag[0]); HoldIn(Phase.Busy, index); }
            }

            [Atomic]
            sealed partial class Eager() : Stage<string>(2)
            {
                [Confluent("Busy")] void InputFirst() { ApplyExternal(); ApplyInternal(); }
            }

            [Coupled]
            sealed partial class Farm
            {
                [Component] readonly Eager[] stages = [new(), new()];
                [Couple] void Wire() => Couple(stages[0].Out, stages[1].In[0]);
                [Restructure("stages[1].Out")] void Grow(string name) => AddComponent(name, new Eager());
            }
            """
        );

    [Fact]
    public Task Ring()
    {
        var build = new Build(
            Models.Processor,
            """
            [Coupled]
            [Couple(nameof(wash.Out), nameof(dry.In)), Couple(nameof(dry.Out), nameof(fold.In))]
            [Couple(nameof(fold.Out), nameof(wear.In)), Couple(nameof(wear.Out), nameof(wash.In))]
            sealed partial class Laundry
            {
                [Component] readonly Processor wash = new(), dry = new(), fold = new(), wear = new();
            }
            """
        );

        return PinBehaviour("Laundry", build);
    }

    [Fact]
    public Task Processes() =>
        PinBehaviour(
            "Bank",
            new Build(
                """
                using Devs.Processes;

                [Atomic]
                sealed partial class Bank : ProcessModel
                {
                    [InPort] public partial InPort<int> Customers { get; }
                    [InPort(2)] public partial InPorts<double> Breaks { get; }
                    [InPort] public partial InPort<int> Staff { get; }
                    [OutPort] public partial OutPort<int> Served { get; }
                    readonly Resource tellers = new(2);
                    [Process] async SimTask Rest() => await tellers.Use(await Receive(Breaks[0]));
                    [Process(nameof(Customers))] async SimTask Visit(int id) { await tellers.Use(1); Served.Post(id); }
                    [External(nameof(Staff))] void Hire(int count) => tellers.Capacity = count;
                }
                """
            )
            {
                References = Build.Processes,
            }
        );

    /// <summary>Pins only the first file of one model.</summary>
    static async Task PinBehaviour(string model, Build build)
    {
        var sources = build.Driver().RunGenerators(build.Input()).GetRunResult().Results[0].GeneratedSources;
        var behaviour = sources.First(source => source.HintName.StartsWith(model, StringComparison.Ordinal));
        Assert.Equal("", Build.Show(await build.Diagnostics()));
        await Verify(behaviour.SourceText.ToString(), extension: "cs").UseDirectory("Snapshots");
    }

    static async Task Pin(params string[] sources)
    {
        var build = new Build(sources);

        Assert.Equal("", Build.Show(await build.Diagnostics()));
        await Verify(build.Driver().RunGenerators(build.Input()))
            .UseDirectory("Snapshots")
            .ScrubLinesWithReplace(line =>
                line.Replace($"\"{PackageVersion}\"", "\"(version)\"", StringComparison.Ordinal)
            );
    }
}
