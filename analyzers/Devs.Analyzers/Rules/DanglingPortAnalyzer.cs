using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds the ports in a coupled model that no attribute and no code mentions.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DanglingPortAnalyzer() : ModelAnalyzer(Descriptors.DanglingPort)
{
    const int MaxElementsChecked = 64;
    const string AnyComponent = "*";

    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code) =>
        code.Model.IsCoupled ? InheritanceScope.Check(code, Find, derivedClassesMustFix: true) : [];

    static IEnumerable<DiagnosticInfo> Find(ModelCode code)
    {
        var model = code.Model;
        if (model.InheritedFaults.Count != 0 || model.Faults.Exists(MayHideCoupling))
            return [];

        var pathsInAttributes = model
            .Couplings.SelectMany(coupling => new[] { coupling.FromPath, coupling.ToPath })
            .Concat(model.Unconnected.Select(PortPath.Parse).OfType<PortPath>())
            .Concat(model.AndBases().SelectMany(level => level.NamedPorts))
            .ToLookup(path => (path.Component?.Name, path.Port.Name));
        var ports = CouplablePort.AllIn(code).ToList();
        var dangling = ports
            .SelectMany(port => Unmentioned(port, pathsInAttributes[(port.Component?.Name, port.Name)]))
            .ToList();
        if (dangling.Count == 0 || PortsNamedInCode(code) is not { } namedInCode)
            return [];

        dangling.RemoveAll(port => namedInCode.Contains((port.Component?.Name, port.Name)));
        dangling.RemoveAll(port => port.Component is not null && namedInCode.Contains((AnyComponent, port.Name)));
        return dangling.Select(port => Describe(code, port, ports, dangling));
    }

    // After any other error, some coupling may have been meant for a port that now seems to dangle.
    static bool MayHideCoupling(DiagnosticInfo error) =>
        error.Rule != Descriptors.SelfCoupling && error.Rule != Descriptors.PayloadMismatch;

    /// <summary>The port, or those elements of a port array, that none of the paths names.</summary>
    static IEnumerable<CouplablePort> Unmentioned(CouplablePort port, IEnumerable<PortPath> paths)
    {
        if (port.IsOptional || port.Size == 0)
            return [];
        if (!paths.Any())
            return [port];

        var isSmallArray = port.Size is > 0 and <= MaxElementsChecked && port.Component is not { Rank: > 0 };
        if (!isSmallArray || paths.Any(path => path.Port.Indices.IsEmpty))
            return [];

        var namedIndices = paths.Select(path => path.Port.Indices[0]);
        return Enumerable.Range(0, port.Size).Except(namedIndices).Select(index => port with { Index = index });
    }

    /// <summary>Every port that the model's code mentions. Null if code that cannot be seen may couple more.</summary>
    static HashSet<(string? Component, string Port)>? PortsNamedInCode(ModelCode code)
    {
        var isWiredInLibrary = code
            .Model.AndBases()
            .Any(level => !level.IsInSource && level.Has(ModelTraits.ComputesStructure));
        if (isWiredInLibrary || code.ThisEscapes)
            return null;

        HashSet<(string?, string)> named = [];
        foreach (var operation in code.AllBodies.SelectMany(body => body.Operations))
        {
            if (operation.IsDeclaredPort())
                named.Add((ComponentName(code, operation.Receiver()), operation.ReferencedSymbol()!.Name));
            else if (StockModels.CouplesLine(operation))
                named.UnionWith(InputsOfStations(code));
            else if (
                operation is IInvalidOperation or IDynamicMemberReferenceOperation
                || GetsPortsFromOtherCode(code, operation)
            )
                return null;
        }

        return named;
    }

    // A line may be given its stations in any list, so each of them may be in it.
    static IEnumerable<(string?, string)> InputsOfStations(ModelCode code) =>
        code
            .Model.Components.Where(component => component.Type.IsStock("Station"))
            .Select(station => ((string?)station.Name, "In"));

    static string? ComponentName(ModelCode code, IOperation? portOwner)
    {
        if (portOwner.IsThis())
            return null;
        return portOwner.Component(code.Model)?.Name ?? AnyComponent;
    }

    static bool GetsPortsFromOtherCode(ModelCode code, IOperation operation)
    {
        var used = (operation as IInvocationOperation)?.TargetMethod
            ?? (operation as IMemberReferenceOperation)?.Member;

        // The runtime returns only ports that it was given.
        if (used?.OriginalDefinition is not { } member || member.ContainingAssembly?.Name == "Devs")
            return false;

        var isOwnCode =
            !member.IsAbstract && code.IsInSource(member) && code.Type.IsOrDerivesFrom(member.ContainingType);
        var resultType = (member as IMethodSymbol)?.ReturnType ?? member.ValueType();
        return !isOwnCode && resultType is not null && resultType.AndParts().Any(CanHoldPorts);
    }

    static bool CanHoldPorts(ITypeSymbol type) =>
        type.ContainingAssembly?.Name == "Devs" && (type.Name.Contains("Port") || type.Name.Contains("Topology"));

    static DiagnosticInfo Describe(
        ModelCode code,
        CouplablePort port,
        List<CouplablePort> ports,
        List<CouplablePort> dangling
    )
    {
        // A port that dangles too is the likelier partner.
        var partners = dangling.FindAll(other => CanCouple(code, port, other));
        if (partners.Count == 0)
            partners = ports.FindAll(other => CanCouple(code, port, other));

        var codeFix = new CodeFixProperties(CodeFixKind.Dangling).With("path", port.Path);
        if (partners is [var partner])
        {
            var (from, to) = SourceFirst(port, partner);
            codeFix = codeFix.With("from", from.Path).With("to", to.Path);
        }

        var direction = port.IsInput ? "input" : "output";
        var consequence = port.IsSource ? "its messages are lost" : "nothing ever arrives there";
        var message =
            $"{direction} {port.Path} is not coupled, so {consequence}; couple it, or name it in [Unconnected]";
        return new(Descriptors.DanglingPort, port.Location, message) { Subject = port.Path, CodeFix = codeFix };
    }

    static bool CanCouple(ModelCode code, CouplablePort port, CouplablePort other)
    {
        if (!port.IsOnePort || !other.IsOnePort || port.IsSource == other.IsSource || port.Component == other.Component)
            return false;

        var (from, to) = SourceFirst(port, other);
        return code.Project.Reader.Compilation.ClassifyConversion(from.Payload, to.Payload).IsImplicit;
    }

    static (CouplablePort From, CouplablePort To) SourceFirst(CouplablePort port, CouplablePort other) =>
        port.IsSource ? (port, other) : (other, port);
}
