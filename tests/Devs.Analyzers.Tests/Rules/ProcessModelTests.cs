namespace Devs.Analyzers.Tests.Rules;

/// <summary>The rules that apply to every model, in a process model.</summary>
public class ProcessModelTests
{
    const string Ports = """
        [InPort] public partial InPort<int> In { get; }
        [OutPort] public partial OutPort<int> Out { get; }
        """;

    [Fact]
    public async Task A_sound_model_gets_no_diagnostic()
    {
        var emergency = """
            using Devs.Library;
            using Devs.Processes;

            public sealed record Patient(int Class, bool NeedsTests);

            [Atomic]
            public sealed partial class Emergency : ProcessModel
            {
                [InPort] public partial InPort<Patient> Arrivals { get; }
                [InPort] public partial InPort<double> Calls { get; }
                [OutPort] public partial OutPort<Patient> Discharged { get; }

                public Resource Beds { get; } = new(22);
                public Resource Doctors { get; } = new(Schedule.Repeating((8, 2), (8, 5), (8, 4)));
                public Resource Lab { get; } = new(4);
                public Resource XRay { get; } = new(2);
                readonly List<Claim> closed = [];
                readonly Store<Patient> lobby = new();
                SimProcess phone;

                [Process(nameof(Arrivals))]
                async SimTask Visit(Patient patient)
                {
                    using var bed = await Beds.Seize(priority: patient.Class, patience: 4);
                    if (!bed.IsGranted)
                        return;

                    await Doctors.Use(Rng.Exponential(0.3), priority: patient.Class, preempt: patient.Class == 1);
                    if (patient.NeedsTests)
                        await All(Lab.Use(0.5), XRay.Use(0.25));
                    Discharged.Post(patient);
                }

                [Initialize] void Open() => phone = Start(Answer());
                async SimTask Answer()
                {
                    while (phone.IsAlive)
                        await Hold(await Receive(Calls));
                    closed.Add(await Beds.Seize());
                }

                public async SimTask Dismiss() => Discharged.Post(await lobby.Get());
            }
            """;
        Assert.Equal("", Build.Show(await new Build(emergency) { References = Build.Processes }.Diagnostics()));
    }

    [Theory]
    [InlineData(
        "DEVS012",
        "'Run' runs as a process; use Post",
        Ports
            + "[Process(nameof(In))] async SimTask Run() { await Hold(1); «Out.Send(1)»; Start(Later()); } async SimTask Later() { await Hold(1); «Out.Send(2)»; }"
    )]
    [InlineData(
        "DEVS014",
        "await Receive(In)",
        "[InPort] public partial InPort<int> «In» { get; } [InPort] public partial InPort<int> Used { get; } [Process] async SimTask Run() => await Receive(Used);"
    )]
    [InlineData(
        "DEVS017",
        "let a process await Hold",
        """
            [Process] async SimTask Run() { «System.Threading.Thread.Sleep(1)»; Start(Started()); await All(Enumerable.Range(0, 2).Select(_ => Awaited())); }
            async SimTask Started() => await Hold(«DateTime.Now».Second);
            async SimTask Awaited() => await Hold(«Random.Shared».NextDouble());
            """
    )]
    [InlineData(
        "DEVS018",
        "each time its loop runs",
        Ports
            + """
                [Process] async SimTask Run() { var once = new object(); for (var i = 0; i < 2; i++) once = new(); while (true) { await Any(Hold(1), Hold(2)); once = «new object()»; } }
                [Process(nameof(In))] async SimTask Visit(int id) => await Hold(«id.ToString()».Length);
                """
    )]
    [InlineData(
        "DEVS019",
        "another model (M)",
        "readonly Resource desk = new(1); public M? Other { get; set; } [Process] async SimTask Run() { await desk.Use(1); await «Other!.desk.Use(1)»; }"
    )]
    [InlineData(
        "DEVS022",
        "a Stream",
        "public Store<System.IO.Stream> «Files» = new(); public Claim Kept; public SimTask Task;"
    )]
    [InlineData(
        "DEVS023",
        "'capacity' of Resource is given -1",
        """
            readonly Resource wrong = new(«-1»), closed = new(0), shifts = new(Schedule.Repeating((8, 0), (8, «-1»)));
            readonly Container none = new(«0»), tank = new(5, level: «-1»);
            readonly Store<int> shelf = new(«0»);
            async SimTask Run() { await closed.Use(1, units: «0»); await tank.Get(«-2»); await tank.Put(0); }
            """
    )]
    [InlineData(
        "DEVS108",
        "returns SimTask and takes no parameters",
        Ports
            + """
                [Process] void «Plain»() { }
                [Process] SimTask «Given»(int value) => Hold(value);
                [Process(nameof(In))] SimTask «Wrong»(string text) => Hold(1);
                [Process(nameof(In))] SimTask «Bag»(ReadOnlySpan<int> bag) => Hold(1);
                [Process] static SimTask «Static»() => default;
                [«External(nameof(In))»] SimTask Handler() => Hold(1);
                [Process(nameof(In))] SimTask Right(int value) => Hold(value);
                """
    )]
    [InlineData(
        "DEVS109",
        "M is a ProcessModel",
        "[«Phase»] enum Phase { Idle } [«Output»] void Emit() { } [Atomic] partial class Plain { [«Process»] SimTask Run() => default; }"
    )]
    [InlineData(
        "DEVS004",
        "did you mean 'In'",
        Ports + "[Process(«\"Inn\"»)] SimTask Run() => Hold(1); [Process(nameof(«Out»))] SimTask Back() => Hold(1);"
    )]
    public async Task A_fault_is_found_and_described(string rule, string firstMessage, string members)
    {
        var messages = await Marked.CheckProcesses(rule, Models.Process(members));
        Assert.Contains(firstMessage, messages[0], StringComparison.Ordinal);
    }

    [Fact]
    public Task Only_a_post_before_every_wait_answers_at_once()
    {
        string[] bodies =
        [
            "Out.Post(id); await Hold(1);",
            "await Hold(1); Out.Post(id);",
            "Out.Post(await Twice()); async SimTask<int> Twice() { await Hold(1); return 2 * id; }",
            "while (true) { if (Now > id) { Out.Post(id); return; } await Hold(1); }",
            "var answer = Answer(); await Hold(1); await answer; async SimTask Answer() { Out.Post(id); await Hold(1); }",
        ];
        var models = bodies.Select(
            (body, index) =>
                $$"""
                    [Atomic] sealed partial class P{{index}} : ProcessModel { {{Ports}} [Process(nameof(In))] async SimTask Run(int id) { {{body}} } }
                    [Coupled, Couple("a.Out", "b.In"), {{(index == 0 ? "«" : "")}}Couple("b.Out", "a.In"){{(
                        index == 0 ? "»" : ""
                    )}}]
                    partial class C{{index}} { [Component] readonly P{{index}} a = new(), b = new(); }
                    """
        );
        return Marked.CheckProcesses("DEVS020", $"using Devs.Processes; {string.Concat(models)}");
    }

    [Fact]
    public async Task A_resource_belongs_to_one_model()
    {
        var messages = await Marked.CheckProcesses(
            "DEVS024",
            """
            using Devs.Processes;
            [Atomic] partial class Ward(Resource nurses) : ProcessModel { [Process] async SimTask Run() => await nurses.Use(1); }
            [Coupled] partial class Shared(Resource nurses) { [Component] readonly Ward a = new(nurses), b = new(«nurses»); }
            [Coupled] partial class Apart { [Component] readonly Ward a = new(new(1)), b = new(new(1)); }
            """
        );
        Assert.Contains("a Resource belongs to one model", messages[0], StringComparison.Ordinal);
    }

    [Fact]
    public Task A_process_model_from_another_assembly_is_a_base_or_a_component()
    {
        var library = new Build(
            $$"""
            using Devs.Processes;
            [Atomic]
            public partial class Relay : ProcessModel
            {
                {{Ports}}
                [InPort(Optional = true)] public partial InPort<int> Pauses { get; }
                [Process(nameof(In))] async SimTask Pass(int id) { Out.Post(id); await Hold(1); }
                [Process] protected virtual async SimTask Rest() => await Hold(await Receive(Pauses));
            }
            """
        )
        {
            References = Build.Processes,
        };
        var user = new Build(
            """
            using Devs.Processes;
            [Atomic]
            sealed partial class Lazy : Relay
            {
                protected override async SimTask Rest() => await Hold(2 * await Receive(Pauses));
                [Process(nameof(In))] async SimTask Again(int id) { await Hold(1); Out.Post(id); }
            }
            [Coupled, Couple("a.Out", "b.In"), «Couple("b.Out", "a.In")»]
            partial class Loop { [Component] readonly Relay a = new(), b = new(); }
            """
        )
        {
            References = [.. Build.Processes, library.AsLibrary()],
        };
        return Marked.CheckAlone("DEVS020", user);
    }
}
