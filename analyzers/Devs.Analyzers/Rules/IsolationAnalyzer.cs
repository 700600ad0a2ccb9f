using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds handlers that change another model, or call into it, other than through ports.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IsolationAnalyzer() : ModelAnalyzer(Descriptors.ReachesIntoModel)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code) =>
        code.Model.IsCoupled ? [] : Find(code);

    static IEnumerable<DiagnosticInfo> Find(ModelCode code) =>
        from entryPoint in code.EntryPoints
        from frame in entryPoint.Frames
        where frame.RunsOnModel || frame.Body.Owner.IsStatic
        from operation in frame.Body.Operations
        let model = AffectedObject(operation).AndReceivers().FirstOrDefault(HasModelType)
        where model is not null && IsAnotherModel(code, model, frame)
        let site = code.ReportingSite(Mutations.WholeExpression(operation), frame)
        where site is not null
        select new DiagnosticInfo(
            Descriptors.ReachesIntoModel,
            site.Place(),
            $"'{entryPoint.Name}' {VerbFor(operation)} another model ({model.Type!.Name}), "
                + "so the result depends on the order of transitions; send it a message through a port"
        );

    static bool HasModelType(IOperation? operation) => operation?.Type is INamedTypeSymbol type && type.IsModel();

    static string VerbFor(IOperation operation) =>
        operation is IInvocationOperation && Mutations.TargetOf(operation) is null ? "calls into" : "changes";

    /// <summary>The object that an operation changes, the model that it calls, or the port that it sends on.</summary>
    static IOperation? AffectedObject(IOperation operation)
    {
        if (operation is not IInvocationOperation call)
            return Mutations.TargetOf(operation)?.Receiver();
        if (call.TargetMethod.Name is "ToString" or "Equals" or "GetHashCode" or "GetType")
            return null;
        if (HasModelType(call.Receiver()) || call.TargetMethod.UsesProcessPart())
            return call.Receiver();

        // Send and Post without a value are extension methods.
        var port = call.Receiver() ?? call.ArgumentFor(0);
        if (call.TargetMethod.Name is "Send" or "Post" && PortType.Of(port?.Type) is not null)
            return port;
        return Mutations.TargetOf(call);
    }

    // False for the model itself, and for a model that it may have created, say to simulate ahead.
    static bool IsAnotherModel(ModelCode code, IOperation model, Frame frame)
    {
        switch (model)
        {
            case ILocalReferenceOperation local:
                var values = ValuesOf(code.Bodies.AssignmentsTo(local.Local, frame.Body));
                return !values.Any(value => IsThisOrNew(value) || value is IInvocationOperation);
            case IParameterReferenceOperation { Parameter: var parameter }
                when frame.Caller is not null && frame.Body.Owner.IsSameAs(parameter.ContainingSymbol):
                var argument = frame.Call!.ArgumentFor(parameter.Ordinal);
                return argument is not null && IsAnotherModel(code, argument.WithoutConversions(), frame.Caller);
            case IMemberReferenceOperation member when member.Instance.IsThis():
                return !ValuesOf(code.Bodies.AssignmentsTo(member.Member)).Any(IsThisOrNew);
            default:
                return !IsThisOrNew(model);
        }
    }

    static bool IsThisOrNew(IOperation value) => value is IInstanceReferenceOperation or IObjectCreationOperation;

    static IEnumerable<IOperation> ValuesOf(List<Assignment>? assignments) =>
        assignments?.Select(assignment => assignment.Value.WithoutConversions()) ?? [];
}
