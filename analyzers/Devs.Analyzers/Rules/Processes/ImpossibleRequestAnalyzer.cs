using Microsoft.CodeAnalysis.Diagnostics;
using static System.FormattableString;

namespace Devs.Analyzers.Rules;

/// <summary>Finds requests for more than a resource or a container can ever hold.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ImpossibleRequestAnalyzer() : ModelAnalyzer(Descriptors.ImpossibleRequest)
{
    // A container allows for rounding too.
    const double Tolerance = 1e-12;

    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code)
    {
        if (!code.Model.Has(ModelTraits.RunsProcesses))
            return [];

        return code
            .AllFrames.SelectMany(frame => frame.Body.Operations.Select(operation => CheckCall(code, operation, frame)))
            .OfType<DiagnosticInfo>();
    }

    static DiagnosticInfo? CheckCall(ModelCode code, IOperation call, Frame frame)
    {
        if (
            call.ProcessMethodName() is null
            || (call.ArgumentNamed("units") ?? call.ArgumentNamed("amount")) is not { } argument
        )
            return null;
        if (PartCapacities.MemberOf(code, call.Receiver(), frame) is not { } part)
            return null;

        // A resource that starts with no units is surely given some later, maybe by another project.
        if (PartCapacities.GreatestOf(code, part) is not (> 0 and var capacity))
            return null;
        if (
            code.Values.Of(argument, frame) is not [{ IsSure: true, Number: { } wanted } value]
            || wanted * (1 - Tolerance) <= capacity
        )
            return null;
        if (part.ValueType().IsProcessType("Resource") && PartCapacities.MayBeResized(code, part))
            return null;

        var message =
            Invariant($"{call.ProcessMethodName()} of {wanted} can never be met, ")
            + Invariant($"since the capacity of '{part.Name}' is at most {capacity}; ")
            + "ask for less, or raise the capacity";
        return new(Descriptors.ImpossibleRequest, (value.Origin ?? argument).Place(), message);
    }
}
