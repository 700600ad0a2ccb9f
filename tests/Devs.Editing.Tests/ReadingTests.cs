namespace Devs.Editing.Tests;

public sealed class ReadingTests
{
    [Fact]
    public void ACoupledModelHasItsTablesAndSpans()
    {
        var line = Bench.OfLine().Graph("Line");

        Assert.Equal(
            ["EIC In->first.In", "IC first.Out->second.In", "EOC second.Out->Out"],
            line.Couplings.Select(coupling => $"{coupling.Kind} {coupling.From}->{coupling.To}")
        );
        Assert.Equal(["second", "first"], line.Select);
        Assert.Equal(
            ["time=2", "limit=5", "tag=\"a\""],
            line.Components[0].Arguments.Select(argument => $"{argument.Name}={argument.Value}")
        );
        Assert.Equal(new("limit", "int", null, "9"), line.Components[1].Arguments[1]);
        Assert.Equal("How long it takes.", line.Components[1].Arguments[0].Summary);
        Assert.Equal("Serves one Int32 at a time.", line.Components[0].Summary);
        var span = line.Couplings[1].Span;
        Assert.Equal(
            ("Couple(\"first.Out\", nameof(second.In))", 6, 2),
            (Bench.Line[span.Start..span.End], span.Line, span.Column)
        );
    }

    [Fact]
    public void AnAtomicModelIsAStateGraph()
    {
        var processor = Bench.OfLine().Graph("Processor");

        Assert.Equal(
            ["Idle infinity True ", "Busy time False In"],
            processor.Phases.Select(phase =>
                $"{phase.Name} {phase.Lifetime} {phase.Initial} {string.Concat(phase.Ignores)}"
            )
        );
        Assert.Equal(
            ["arc:external:Idle?In->Busy In?arrived", "arc:internal:Busy->Idle Out!job"],
            processor.Arcs.Select(arc => $"{arc.Id} {arc.Label}")
        );
        Assert.Equal("job   = arrived; // Keep it.", processor.Arcs[0].Action);
        Assert.Equal("Out.Send(job);", processor.Methods[1].Body);
    }

    [Fact]
    public void TheGenusGraphAndTreeFollowDefinitions()
    {
        var bench = Bench.OfLine();
        var calls = bench
            .Graph("Processor")
            .Genus.ToDictionary(genus => genus.Id, genus => genus.Calls.Order().ToList());

        Assert.Equal(["phase:Busy", "phase:Idle", "port:In", "variable:job"], calls["method:Take"]);
        Assert.Equal(["phase:Idle", "port:In", "variable:time"], calls["phase:Busy"]);
        var second = bench.Graph("Line").Tree.Children.Single(module => module.Label == "Components").Children[1];
        Assert.Equal(["Ports", "Variables", "Phases", "Methods"], second.Children.Select(module => module.Label));
    }

    [Fact]
    public void OnlyPortsThatFitAreOffered()
    {
        var bench = Bench.OfLine();
        bench.Do(
            new AddPort("Line", "Wide", "out", "double"),
            new AddPort("Line", "Text", "out", "string"),
            new AddPort("Line", "Tick", "out", "NoValue")
        );

        Assert.Equal(
            ["NoValue", "double", "int"],
            bench.Graph("Line").Components[0].Ports[1].Fits.Order(StringComparer.Ordinal)
        );
        Assert.Contains("DEVS006", bench.Refusal(new AddCoupling("Line", new("Out", "first"), new("Text"))));
    }

    [Fact]
    public void ComputedWiringIsShownReadOnly()
    {
        const string Farm = """
            using Devs;
            [Coupled]
            public sealed partial class Farm
            {
                [InPort(3)] public partial InPorts<int> In { get; }
                [Component] readonly Processor[] ring = [new(1), new(1)];

                [Couple]
                void Wire()
                {
                    for (var i = 0; i < 3; i++)
                    {
                        var worker = AddComponent($"worker{i}", new Processor(i));
                        Couple(In[i], worker.In);
                        Couple(worker.Out, ring[0].In);
                    }
                    Couple(Topology.Broadcast(ring, node => node.Out, node => node.In));
                }
            }
            """;
        var bench = Bench.OfLine(("Farm.cs", Farm));
        var farm = bench.Graph("Farm");

        Assert.Equal(
            [("ring", 2, false), ("worker{i}", null, true)],
            farm.Components.Select(part => (part.Name, part.Count, part.Computed))
        );
        Assert.Equal(
            ["In[i] → worker{i}.In", "worker{i}.Out → ring[0].In", "ring.Out → ring.In"],
            farm.Couplings.Select(coupling => coupling.Caption)
        );
        Assert.Contains("Computed in Wire()", bench.Refusal(new Remove("Farm", farm.Couplings[0].Id)));
    }

    [Fact]
    public void AHandlerThatArcsCannotSayIsFollowedButNotRewritten()
    {
        var code = Bench
            .Processor.Replace("HoldIn(Phase.Busy);", "if (job < 0) return;\nStart();")
            .Replace("int job;", "int job;\nvoid Start() => HoldIn(Phase.Busy);");
        var bench = new Bench(("Processor.cs", code));

        var arcs = bench.Graph("Processor").Arcs.Where(arc => arc.Kind == "external").OrderBy(arc => arc.To).ToList();
        Assert.Equal([("Busy", false), ("Idle", true)], arcs.Select(arc => (arc.To, arc.KeepsDeadline)));
        Assert.All(arcs, arc => Assert.NotNull(arc.ReadOnly));
        Assert.Contains(
            "Take()",
            bench.Refusal(new AddArc("Processor", "external", "Idle", "Idle") { Port = "In", Value = "1" })
        );
    }

    [Fact]
    public void ThePaletteHasReferencedModelsWhichOpenForViewing()
    {
        var bench = Bench.OfLine();
        var palette = Catalog.Palette(bench.Snapshot);

        Assert.Equal(["Line", "Processor"], palette.Where(entry => entry.Group == "Model").Select(entry => entry.Id));
        Assert.Equal(
            ["In", "Out"],
            palette.Single(entry => entry.Id == "Devs.Library.Delay`1").Ports.Select(port => port.Name)
        );
        Assert.DoesNotContain(palette, entry => entry.Name == "Router");
        Assert.All(palette, entry => Assert.NotEmpty(bench.Graph(entry.Id).Name));
        Assert.Contains("only for viewing", bench.Refusal(new AddPort("Devs.Library.Delay`1", "More", "in", "int")));
        Assert.Equal(
            [("Line", true), ("Processor", false)],
            Catalog.Models(bench.Snapshot).Select(entry => (entry.Id, entry.IsRoot))
        );
    }

    [Fact]
    public async Task ADiagnosticMarksItsElementAndItsFixApplies()
    {
        var backwards = Bench.Line.Replace("nameof(second.Out), nameof(Out)", "nameof(Out), nameof(second.Out)");
        var bench = new Bench(("Processor.cs", Bench.Processor), ("Line.cs", backwards));

        var finding = (await Findings.OfAsync(bench.Snapshot, "", default))[0];

        Assert.Equal(("DEVS005", "error", "Line"), (finding.Code, finding.Severity, finding.Model));
        Assert.Equal(["coupling:Out->second.Out"], finding.Elements);
        Assert.Equal(Bench.Line, Editor.Apply(bench.Snapshot, finding.Fixes.Single()).Snapshot.TextOf("Line.cs"));
    }

    [Fact]
    public async Task AFixWritesShortNames()
    {
        const string Last = "[Couple(nameof(second.Out), nameof(Out))]\n";
        var bench = new Bench(("Processor.cs", Bench.Processor), ("Line.cs", Bench.Line.Replace(Last, "")));

        var findings = await Findings.OfAsync(bench.Snapshot, "", default);

        var fix = findings.SelectMany(finding => finding.Fixes).First(fix => fix.Title == "Couple second.Out to Out");
        Assert.Equal(Bench.Line, Editor.Apply(bench.Snapshot, fix).Snapshot.TextOf("Line.cs"));
    }

    [Theory]
    [InlineData("Processor second", "Procesor second", true)]
    [InlineData("using Devs;", "", true)]
    [InlineData("class Line", "clas Line", true)]
    [InlineData("new(2, 5", "new(two, 5", false)]
    public void AModelTooBrokenToDrawKeepsItsLastPicture(string right, string wrong, bool isStale)
    {
        var good = Bench.OfLine().Snapshot;
        var broken = good.With([new("Line.cs", Bench.Line.Replace(right, wrong))]);
        var pictures = new LastGoodPictures();
        pictures.Advance(good);
        pictures.Advance(broken);

        Assert.Same(isStale ? good : broken, pictures.SourceOf("Line"));
        Assert.Same(broken, pictures.SourceOf("Processor"));
        Assert.Equal(["Line", "Processor"], pictures.Models().Select(entry => entry.Id));

        pictures.Advance(broken.With([new("Line.cs", null)]));
        Assert.Equal([("Processor", true)], pictures.Models().Select(entry => (entry.Id, entry.IsRoot)));
    }
}
