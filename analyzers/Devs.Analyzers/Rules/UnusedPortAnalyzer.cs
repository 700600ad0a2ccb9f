using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>
/// Finds an atomic model's inputs that nothing reads or ignores, and its outputs that nothing sends on.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnusedPortAnalyzer() : ModelAnalyzer(Descriptors.UnusedPort)
{
    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code) =>
        code.Model.IsCoupled ? [] : InheritanceScope.Check(code, Find, derivedClassesMustFix: false);

    static IEnumerable<DiagnosticInfo> Find(ModelCode code)
    {
        var model = code.Model;
        if (model.HasErrors || code.ThisEscapes)
            yield break;

        // A handler for all input that reads no port's messages reacts to every input alike, and so uses them all.
        var usedNames = NamesInUse(code);
        var usesAllInputs =
            model.HandlerFor(HandlerKind.External, null, null) is not null
            && !model.Ports.Exists(port => port.IsInput && usedNames.Contains(port.Name));
        var runsProcesses = model.Has(ModelTraits.RunsProcesses);
        foreach (var port in model.Ports)
        {
            if (port.Symbol is null || !code.IsInSource(port.Symbol) || usedNames.Contains(port.Name))
                continue;

            var location = port.Symbol.Place();
            if (!port.IsInput)
            {
                var advice = runsProcesses
                    ? "Post on it in a process"
                    : "Send on it in an [Output] handler, Post on it in another";
                var message = $"nothing sends on output {port.Name}; {advice}, or remove it";
                yield return new(Descriptors.UnusedPort, location, message) { Subject = port.Name };
            }
            else if (!usesAllInputs && !model.Handlers.Exists(handler => handler.Port == port.Name))
            {
                var advice = runsProcesses
                    ? $"add a [Process(nameof({port.Name}))] method, await Receive({port.Name})"
                    : "add an [External] handler";
                var message = $"nothing reads input {port.Name}; {advice}, or [Ignores(nameof({port.Name}))]";
                yield return new(Descriptors.UnusedPort, location, message)
                {
                    Subject = port.Name,
                    CodeFix = CodeFixProperties.Unhandled(port).With("process", runsProcesses ? "yes" : null),
                };
            }
        }
    }

    // This goes by names, so that half-typed code counts too.
    static HashSet<string> NamesInUse(ModelCode code) =>
        [.. code.AllBodies.Where(body => MayRun(code, body)).SelectMany(body => NamesIn(body.Root.Syntax))];

    // A private method that nothing calls is most likely a handler that lacks its attribute.
    static bool MayRun(ModelCode code, Body body) =>
        body.Owner is not IMethodSymbol { MethodKind: MethodKind.Ordinary }
        || code.CanBeCalledFromOutside(body)
        || code.IsEntryPoint(body)
        || IsMentioned(code, body.Owner);

    static bool IsMentioned(ModelCode code, ISymbol method) =>
        code.AllBodies.Exists(body => NamesIn(body.Root.Syntax).Contains(method.Name));

    static IEnumerable<string> NamesIn(SyntaxNode code) =>
        code.DescendantNodes(Uses.MayHoldUses).OfType<SimpleNameSyntax>().Select(name => name.Identifier.ValueText);
}
