using System.Reflection;

namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes the class of a coupled model.</summary>
[RequiresUnreferencedCode(CdppFile.Imports)]
internal sealed class CoupledWriter(CodeWriter code, Importer importer, CoupledPart model)
{
    readonly ModelClass type = importer.ClassOf(model);
    readonly Dictionary<Part, string> fields = model.Components.ToDictionary(
        component => component,
        component => importer.ClassOf(model).Members.Field(component.Name.Name)
    );

    public void Write()
    {
        var links = Importer.LiveLinks(model).ToList();

        // Equal couplings count once, so each repeat of a link goes through an identity function of its own.
        var repeats = new string[links.Select(link => link.Repeat).DefaultIfEmpty().Max()];
        for (var index = 0; index < repeats.Length; index++)
            repeats[index] = type.Members.Pascal("Again");

        code.Lines("[Coupled]");
        code.Lines(links.Select(link => CoupleAttribute(link, repeats)));
        if (!model.NeedsSelectMethod && model.Components.Count > 1)
        {
            var order = string.Join(", ", model.Components.Select(component => $"nameof({fields[component]})"));
            code.Lines($"[Select({order})]");
        }

        code.Lines($"public sealed partial class {type.Name}");
        code.Enclose(() =>
        {
            type.WritePorts(code, importer.IsLinked);
            code.Paragraph(model.Components.Select(Declaration));
            if (model.NeedsSelectMethod)
                code.Method(
                    "[Select]",
                    $"static DevsModel {type.Members.Pascal("Choose")}(ReadOnlySpan<DevsModel> imminent)",
                    ["CdppOrder.Choose(imminent);"]
                );
            foreach (var repeat in repeats)
                code.Method(
                    "// A link that the file repeats delivers once more.",
                    $"static double {repeat}(double value)",
                    ["value;"]
                );
        });
    }

    static string Argument(object value)
    {
        if (value is not CdppDistribution distribution)
            return Literal.Of((double)value);

        var (kind, parameter, deviation) = distribution.Settings;
        var deviationArgument = deviation == 0 ? "" : $", {Literal.Of(deviation)}";
        return $"new(CdppDistributionKind.{kind}, {Literal.Of(parameter)}{deviationArgument})";
    }

    string CoupleAttribute(Link link, string[] repeats)
    {
        var from = PathOf(link.From, isSource: true);
        var to = PathOf(link.To, isSource: false);
        var via = link.Repeat == 0 ? "" : $", Via = nameof({repeats[link.Repeat - 1]})";
        return $"[Couple(nameof({from}), nameof({to}){via})]";
    }

    string Declaration(Part component)
    {
        var className = Importer.BuiltInOf(component)?.Name ?? importer.ClassOf(component).Name;
        var arguments = string.Join(", ", Arguments(component));
        return $"[Component] public readonly {className} {fields[component]} = new({arguments});";
    }

    IEnumerable<string> Arguments(Part component)
    {
        if (component is not AtomicPart atomic)
            return [];
        if (atomic.BuiltIn is null)
            return SkeletonWriter.Arguments(importer.ClassOf(atomic), atomic);
        return atomic.Arguments.Select(argument => $"{argument.Name}: {Argument(argument.Value)}");
    }

    string PathOf(End end, bool isSource)
    {
        if (end.Component is not { } component)
            return type.Port(end.Port, isInput: isSource);

        const BindingFlags AnyCase = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        var port = Importer.BuiltInOf(component) is { } builtIn
            ? builtIn.GetProperty(end.Port, AnyCase)!.Name
            : importer.ClassOf(component).Port(end.Port, isInput: !isSource);
        return $"{fields[component]}.{port}";
    }
}
