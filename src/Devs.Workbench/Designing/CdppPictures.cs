using Devs.CdPlusPlus;
using Devs.Editing.Graphs;
using Devs.Editing.Reading;
using Devs.Files;
using Devs.Inspection;

namespace Devs.Workbench.Designing;

/// <summary>
/// The pictures of one CD++ file, which are only for viewing. They come from the model that the file builds.
/// </summary>
internal sealed class CdppPictures
{
    const string Why = "A CD++ file is edited as text";

    readonly string path;
    readonly CdppFile file;
    readonly Dictionary<string, ModelGraph> graphs = [];

    /// <param name="folder">The project's files.</param>
    /// <param name="path">The file.</param>
    /// <param name="previous">The file's last pictures, which stay if it now has errors.</param>
    public CdppPictures(ProjectFolder folder, string path, CdppPictures? previous)
    {
        this.path = path;
        file = CdppFile.Read(folder.FullPathOf(path), named =>
            FileSystem.Local.IsInside(named, folder.FullPathOf("."))
        );
        Files = [.. file.Files.Select(folder.PathOf)];
        var diagnostics = file.Diagnostics;
        try
        {
            if (!file.HasErrors)
                Add(Id, file.Build());
        }
        catch (CdppException fault)
        {
            diagnostics = [.. diagnostics, .. fault.Errors];
            if (file.ForeignClasses.Count != 0)
                graphs = ImportedPictures.Of(file, Id, new(path, 0, 0, 1, 1), Why);
        }

        Findings =
        [
            .. diagnostics
                .Select(diagnostic => FindingOf(diagnostic, folder))
                .DistinctBy(finding => (finding.Span, finding.Message)),
        ];
        if (graphs.Count == 0)
        {
            graphs = previous?.graphs.ToDictionary(old => old.Key, old => old.Value with { Stale = true }) ?? [];
            graphs.TryAdd(
                Id,
                new(Id, Path.GetFileNameWithoutExtension(path), "coupled") { ReadOnly = Why, Stale = true }
            );
        }
    }

    public string Id => $"ma:{path}";

    /// <summary>The file, and those that it names.</summary>
    public IReadOnlyList<string> Files { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public ModelEntry Entry => new(Id, Path.GetFileName(path), graphs[Id].Kind, "A CD++ model.", path, IsRoot: true);

    public ModelGraph? GraphOf(string id) => graphs.GetValueOrDefault(id);

    static List<PortElement> PortsOf(DevsModel model) =>
        [
            .. model
                .Inspect()
                .Ports.Select(named => new PortElement(
                    named.Name,
                    named.Port.Inspect().IsInput ? "in" : "out",
                    TypeNames.Of(named.Port.Inspect().PayloadType)
                )
                {
                    ReadOnly = Why,
                }),
        ];

    static string KindOf(DevsModel model) =>
        model switch
        {
            CoupledModel => "coupled",
            ICellSpace => "other",
            _ => "atomic",
        };

    static IEnumerable<CouplingElement> CouplingsOf(DevsModel model)
    {
        var inputs = model.Inspect().Ports.Where(named => named.Port.Inspect().IsInput);
        var outputs = model
            .Inspect()
            .Components.SelectMany(part => part.Inspect().Ports)
            .Where(named => !named.Port.Inspect().IsInput);
        return inputs
            .Concat(outputs)
            .SelectMany(named => named.Port.Inspect().Couplings)
            .Select(coupling => new CouplingElement(EndOf(coupling.From), EndOf(coupling.To)) { ReadOnly = Why });

        PortReference EndOf(DevsPort port) =>
            new(port.Inspect().Name!, port.Inspect().Owner == model ? null : port.Inspect().Owner!.Inspect().Name);
    }

    static PhaseElement PhaseOf(DeclaredPhase phase, int index, ModelDescription model)
    {
        var lifetime = phase.Duration switch
        {
            PhaseDuration.Constant => ModelTypes.Number(phase.Constant!.Value),
            PhaseDuration.Member => phase.Member!,
            PhaseDuration.Given => PhaseElement.GivenOnEntry,
            _ => PhaseElement.Passive,
        };
        var ignored = model.Ignores.Where(ignore => ignore.Phases.Contains(phase.Name)).Select(ignore => ignore.Port);
        return new(phase.Name, index == 0, lifetime, [.. ignored]) { ReadOnly = Why };
    }

    static IEnumerable<ArcElement> ArcsFrom(DeclaredPhase phase, ModelDescription model)
    {
        var handlers = model
            .Handlers.Where(handler => handler.Phases.Contains(phase.Name))
            .ToLookup(handler => handler.Role);
        List<Output> outputs =
        [
            .. handlers[HandlerRole.Output].SelectMany(handler => handler.Sends).Select(port => new Output(port)),
        ];
        var successors = handlers[HandlerRole.Internal]
            .SelectMany(handler => handler.Picks)
            .Append(phase.Then)
            .OfType<string>();
        foreach (var to in successors.Distinct())
            yield return new(ArcElement.Internal, phase.Name, to, null)
            {
                Outputs = outputs,
                Label = string.Join(", ", outputs),
                ReadOnly = Why,
            };

        foreach (var handler in handlers[HandlerRole.External])
        {
            foreach (var to in handler.Picks.DefaultIfEmpty(phase.Name))
                yield return new(ArcElement.External, phase.Name, to, handler.Port)
                {
                    KeepsDeadline = handler.Picks.Count == 0,
                    Label = $"{handler.Port ?? "any"}?",
                    ReadOnly = Why,
                };
        }
    }

    Finding FindingOf(CdppDiagnostic diagnostic, ProjectFolder folder)
    {
        var source = diagnostic.File.Length == 0 ? path : folder.PathOf(diagnostic.File);
        var lines = folder[source]?.Text.Split('\n') ?? [];
        var line = Math.Clamp(diagnostic.Line, 1, Math.Max(1, lines.Length));
        var start = lines.Take(line - 1).Sum(text => text.Length + 1);
        var end = start + (lines.ElementAtOrDefault(line - 1)?.Length ?? 0);
        var column = Math.Max(1, diagnostic.Column);
        var span = new SourceSpan(source, Math.Min(start + column - 1, end), end, Math.Max(1, diagnostic.Line), column);
        return new(diagnostic.Id, diagnostic.IsError ? "error" : "warning", diagnostic.Message, span) { Model = Id };
    }

    void Add(string id, DevsModel model)
    {
        var view = model.Inspect();
        var description = view.Description;
        List<ComponentElement> components = [];
        foreach (var part in view.Components)
        {
            // The file names its coupled models and cell spaces once each. Other names count only within their parent.
            var name = part.Inspect().Name;
            var partId = part is CdppModel ? $"{Id}#{name}" : $"{(id == Id ? $"{Id}#top" : id)}.{name}";
            Add(partId, part);
            components.Add(
                new(name, part.Inspect().Description.Name, KindOf(part), PortsOf(part))
                {
                    Model = partId,
                    ReadOnly = Why,
                }
            );
        }

        graphs[id] = new(id, id == Id ? Path.GetFileName(path) : view.Name, KindOf(model))
        {
            ReadOnly = Why,
            Span = new(path, 0, 0, 1, 1),
            Ports = PortsOf(model),
            Components = components,
            Couplings = model is CoupledModel ? ModelGraph.Numbered(CouplingsOf(model)) : [],
            Select = [.. view.SelectOrder.Select(part => part.Inspect().Name)],
            Phases = [.. description.Phases.Select((phase, index) => PhaseOf(phase, index, description))],
            Arcs = ModelGraph.Numbered(description.Phases.SelectMany(phase => ArcsFrom(phase, description))),
        };
    }
}
