using Devs.Analyzers.Describing;
using Devs.Analyzers.Emitting;
using Devs.Analyzers.Pipeline;
using Devs.Analyzers.Reading;

namespace Devs.Analyzers;

/// <summary>Completes every model class, and reports the declarations that it cannot complete.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var stamps = context.CompilationProvider.Select(static (compilation, _) => new ProjectStamps(compilation));
        var readings = context
            .SyntaxProvider.CreateSyntaxProvider(
                static (node, _) => HasAttributes(node),
                static (candidate, _) => candidate.Node
            )
            .Combine(stamps)
            .Select(static (pair, _) => new ReadRequest(pair.Left, pair.Right))
            .Select(Read)
            .WithTrackingName("Readings");

        var models = readings
            .Select(static (reading, _) => reading?.Model)
            .Where(static model => model is not null)
            .WithTrackingName("Models");
        context.RegisterSourceOutput(models, static (output, model) => ModelEmitter.Emit(output, model!));
        ModelContractSteps.Register(context, models);

        var tables = readings
            .Select(static (reading, _) => reading?.Table)
            .Where(static table => table is not null)
            .WithTrackingName("Tables");
        context.RegisterSourceOutput(tables, static (output, table) => TableEmitter.Emit(output, table!));

        State.StateTypePipeline.Register(context);
        CellRules.CellRuleSteps.Register(context, stamps);

        var faults = readings.SelectMany(static (reading, _) => reading?.Faults ?? []).WithTrackingName("Faults");
        context.RegisterSourceOutput(faults.Combine(context.CompilationProvider), static (output, pair) =>
            output.ReportDiagnostic(pair.Left.ToDiagnostic(pair.Right))
        );
    }

    static bool HasAttributes(SyntaxNode node) =>
        node is TypeDeclarationSyntax type
        && (
            type.AttributeLists.Count != 0
            || type.Members.Any(member => member is not TypeDeclarationSyntax && member.AttributeLists.Count != 0)
        );

    static ModelReading? Read(ReadRequest request, CancellationToken cancellation)
    {
        // Of several partial parts, the first with attributes speaks for the class.
        var compilation = request.Compilation;
        if (
            compilation.GetSemanticModel(request.Node.SyntaxTree).GetDeclaredSymbol(request.Node, cancellation)
                is not INamedTypeSymbol type
            || type.Parts().FirstOrDefault(HasAttributes) != request.Node
        )
            return null;

        var reader = ModelReader.For(compilation);
        if (reader.Read(type) is not { } model)
            return null;

        var faults = model
            .Faults.Where(fault => fault.IsReportedByGenerator && fault.Location.IsInSource)
            .Select(CachedDiagnostic.Of);
        var canBeCompleted =
            type.Name.Length != 0
            && !type.AndContainers().Any(level => level.IsFileLocal)
            && (model.CanBeModel || type.GetMembers().Any(PortReader.NeedsBody));
        var description = canBeCompleted ? ModelDescriber.Describe(reader, model) : null;
        var table = description is { CanBeModel: true }
            ? TableDescriber.Describe(reader, model, description.Class)
            : null;
        return new(description, table, [.. faults]);
    }

    sealed record ModelReading(
        ModelDescription? Model,
        TableDescription? Table,
        EquatableArray<CachedDiagnostic> Faults
    );
}
