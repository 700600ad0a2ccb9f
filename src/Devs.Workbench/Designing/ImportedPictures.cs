using Devs.CdPlusPlus;
using Devs.Editing;
using Devs.Editing.Graphs;
using Devs.Editing.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Devs.Workbench.Designing;

/// <summary>
/// The pictures of a CD++ file that names classes which exist only in C++. It cannot be built, but its import has a
/// skeleton with the ports of each such class.
/// </summary>
internal static class ImportedPictures
{
    static readonly string[] Libraries = ["System.Private.CoreLib", "System.Runtime", "Devs", "Devs.CdPlusPlus"];

    public static Dictionary<string, ModelGraph> Of(CdppFile file, string topId, SourceSpan span, string why)
    {
        var references = Libraries.Select(name =>
            MetadataReference.CreateFromFile(System.Reflection.Assembly.Load(name).Location)
        );
        var settings = new ProjectSettings(
            CSharpCompilation.Create("Import", references: references),
            CSharpParseOptions.Default
        );
        var sources = file.Import().Where(source => source.Key.EndsWith(".cs", StringComparison.Ordinal));
        var snapshot = Snapshot.Create(
            settings,
            sources.ToDictionary(source => source.Key, string? (source) => source.Value)
        );
        var models = Catalog.Models(snapshot);
        var top = models.Find(model => model is { IsRoot: true, Kind: "coupled" })?.Id;
        return models.ToDictionary(model => IdOf(model.Id)!, model => ForViewing(snapshot.GraphOf(model.Id)!));

        string? IdOf(string? id)
        {
            if (!models.Exists(model => model.Id == id))
                return null;
            return id == top ? topId : $"{topId}#{id}";
        }

        // The imported code is in no file, so nothing points into it.
        ModelGraph ForViewing(ModelGraph graph) =>
            new(IdOf(graph.Id)!, graph.Name, graph.Kind)
            {
                ReadOnly = why,
                Span = span,
                Ports = Unplaced(graph.Ports),
                Components = Unplaced(graph.Components.Select(part => part with { Model = IdOf(part.Model) })),
                Couplings = Unplaced(graph.Couplings),
                Select = graph.Select,
                Phases = Unplaced(graph.Phases),
                Arcs = Unplaced(graph.Arcs.Select(arc => arc with { Methods = [] })),
            };

        List<T> Unplaced<T>(IEnumerable<T> elements)
            where T : Element =>
            [
                .. elements.Select(element =>
                    (T)((Element)element with { Span = null, Symbol = null, Syntax = null, ReadOnly = why })
                ),
            ];
    }
}
