using Devs.Analyzers.Describing;
using Devs.Analyzers.Emitting;
using Devs.Analyzers.Reading;
using Microsoft.CodeAnalysis.Text;

namespace Devs.Analyzers;

/// <summary>Completes every model class, and reports the declarations that it cannot complete.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var readings = context.SyntaxProvider.CreateSyntaxProvider(static (node, _) => HasAttributes(node), Read).Where(static reading => reading is not null);

        var models = readings.Select(static (reading, _) => reading!.Model).Where(static model => model is not null).WithTrackingName("Models");
        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model!.Class.HintName, ModelEmitter.Emit(model)));

        var faults = readings.SelectMany(static (reading, _) => reading!.Faults).WithTrackingName("Faults");
        context.RegisterSourceOutput(faults, static (output, fault) => output.ReportDiagnostic(Diagnostic.Create(fault.Rule, Location.Create(fault.File, fault.Span, fault.Lines), fault.Message)));
    }

    static bool HasAttributes(SyntaxNode node) =>
        node is TypeDeclarationSyntax type && (type.AttributeLists.Count != 0 || type.Members.Any(member => member is not TypeDeclarationSyntax && member.AttributeLists.Count != 0));

    static ModelReading? Read(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        // Of several partial parts, the first with attributes speaks for the class.
        if (context.SemanticModel.GetDeclaredSymbol(context.Node, cancellation) is not INamedTypeSymbol type || type.Parts().FirstOrDefault(HasAttributes) != context.Node)
            return null;

        var reader = ModelReader.For(context.SemanticModel.Compilation);
        if (reader.Read(type) is not { } model)
            return null;

        var faults = model.Faults
            .Where(fault => fault.IsReportedByGenerator && fault.Location.IsInSource)
            .Select(fault => new PlacedFault(fault.Rule, fault.Location.SourceTree!.FilePath, fault.Location.SourceSpan, fault.Location.GetLineSpan().Span, fault.Message));
        var canBeCompleted = type.Name.Length != 0 && !type.AndContainers().Any(level => level.IsFileLocal)
            && (model.CanBeModel || type.GetMembers().Any(PortReader.NeedsBody));
        return new(canBeCompleted ? ModelDescriber.Describe(reader, model) : null, [.. faults]);
    }

    sealed record ModelReading(ModelDescription? Model, EquatableArray<PlacedFault> Faults);

    sealed record PlacedFault(DiagnosticDescriptor Rule, string File, TextSpan Span, LinePositionSpan Lines, string Message);
}
