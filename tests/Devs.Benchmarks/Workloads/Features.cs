namespace Devs.Benchmarks;

/// <summary>One observer, one translation, ties or Classic semantics, added to a large model and to a small one.</summary>
static partial class Features
{
    public static Workload[] OnPhold { get; } =
        Beside(
            Phold.Small with
            {
                Name = "phold-plain",
            },
            [
                new("phold-observer", "send", ObservePhold),
                new("phold-translation", "send", setup =>
                    Phold.Start(setup, new Phold.Mesh(1_000, translation: Math.Abs))
                ),
                new("phold-classic", "send", setup => Phold.Small.Build(setup with { Semantics = Semantics.Classic })),
            ]
        );

    public static Workload[] OnGpt { get; } =
        Beside(
            Gpt.Plain with
            {
                Name = "gpt-plain",
                Twin = null,
            },
            [
                new("gpt-observer", "job", ObserveGpt),
                new("gpt-ties", "job", TieGpt),
                new("gpt-translation", "job", TranslateGpt),
                new("gpt-classic", "job", setup => Gpt.Plain.Build(setup with { Semantics = Semantics.Classic })),
            ]
        );

    static Workload[] Beside(Workload plain, Workload[] variants) =>
        [plain, .. variants.Select(variant => variant with { Twin = plain.Name })];

    static Trial ObservePhold(Setup setup)
    {
        var mesh = new Phold.Mesh(1_000);
        var node = mesh.Nodes[0];
        return Observed(Phold.Start(setup, mesh), node.In, expected: () => node.Sent + node.Tokens - 1);
    }

    static Trial ObserveGpt(Setup setup)
    {
        var frame = new Gpt.Frame();
        return Observed(Gpt.Start(setup, frame), frame.Transducer.Solved, expected: () => frame.Transducer.SolvedCount);
    }

    static Trial Observed<T>(Trial trial, InPort<T> port, Func<long> expected)
    {
        long seen = 0;
        trial.Simulator!.Observe(port, (_, _) => seen++);
        return trial with { Check = Check };

        long Check()
        {
            Expect.Exactly(expected(), seen, "observed messages");
            return trial.Check();
        }
    }

    // Each job ends just as the one after the next arrives, which the processor then takes.
    static Trial TieGpt(Setup setup)
    {
        var frame = new Gpt.Frame(serviceTime: 4);
        var counts = frame.Transducer;
        return Trial.Lasting(Gpt.Duration + 1, setup.Start(frame), () =>
            Gpt.Check(counts.ArrivedCount - 1, counts.SolvedCount, counts.IdSum)
        );
    }

    static Trial TranslateGpt(Setup setup)
    {
        var frame = new TranslatedFrame();
        return Gpt.Start(setup.Start(frame), frame.Transducer);
    }

    [Coupled]
    [Couple(nameof(generator.Out), nameof(processor.In))]
    [Couple(nameof(generator.Out), nameof(Transducer.Arrived))]
    [Couple(nameof(processor.Out), nameof(Transducer.Solved), Via = nameof(Copy))]
    public sealed partial class TranslatedFrame
    {
        [Component]
        readonly Gpt.Generator generator = new(period: 2);

        [Component]
        readonly Gpt.Processor processor = new(serviceTime: 3);

        [Component]
        public readonly Gpt.Transducer Transducer = new();

        static Gpt.Job Copy(Gpt.Job job) => new(job.Id);
    }
}
