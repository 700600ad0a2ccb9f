using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Devs.Analyzers.Reading;

namespace Devs.Editing.Reading;

/// <summary>What a model class looks like from outside: its id, kind, summary, ports and constructor.</summary>
internal static class ModelTypes
{
    /// <summary>The name that <c>Assembly.GetType</c> takes.</summary>
    public static string IdOf(INamedTypeSymbol type)
    {
        if (type.ContainingType is { } outer)
            return $"{IdOf(outer)}+{type.MetadataName}";

        var space = type.ContainingNamespace;
        return space.IsGlobalNamespace
            ? type.MetadataName
            : $"{space.ToDisplayString().Replace("@", "")}.{type.MetadataName}";
    }

    public static string KindOf(Snapshot snapshot, ITypeSymbol? type)
    {
        var bases = (type as INamedTypeSymbol).AndBases().ToList();
        if (bases.Exists(level => level.IsProcessType("ProcessModel")))
            return "process";
        if (snapshot.DeclarationOf(type) is { } declaration)
            return declaration.IsCoupled ? "coupled" : "atomic";
        return "other";
    }

    public static string? SummaryOf(ISymbol symbol) =>
        TextOf(DocumentationOf(symbol)?.Descendants("summary").FirstOrDefault());

    public static List<PortElement> PortsOf(Snapshot snapshot, ITypeSymbol? type)
    {
        if (type is null)
            return [];

        var declaration = snapshot.DeclarationOf(type);
        var declared = declaration?.Ports.Select(port => port.Symbol).OfType<ISymbol>() ?? [];

        // An interface, a cell space or a population has ports that no attribute declares.
        var others = PathResolver
            .PortsOf(type)
            .Where(port => port.DeclaredAccessibility == Accessibility.Public && declaration?.Port(port.Name) is null);
        var symbols = declared.Concat(others).GroupBy(port => port.Name).Select(group => group.First());
        return [.. symbols.Select(symbol => PortOf(symbol, declaration?.Port(symbol.Name)))];
    }

    /// <summary>The constructor that is easiest to call, or null if the project can call none.</summary>
    public static IMethodSymbol? ConstructorOf(Snapshot snapshot, INamedTypeSymbol type) =>
        type
            .InstanceConstructors.Where(constructor =>
                snapshot.Compilation.IsSymbolAccessibleWithin(
                    constructor.OriginalDefinition,
                    snapshot.Compilation.Assembly
                )
            )
            .OrderBy(constructor => constructor.Parameters.Count(parameter => !parameter.IsOptional))
            .ThenByDescending(constructor => constructor.Parameters.Length)
            .FirstOrDefault();

    public static List<ParameterInfo> ParametersOf(IMethodSymbol? constructor)
    {
        if (constructor is null || constructor.Parameters.IsEmpty)
            return [];

        var notes = new[] { DocumentationOf(constructor), DocumentationOf(constructor.ContainingType) }
            .SelectMany(xml => xml?.Descendants("param") ?? [])
            .ToLookup(note => (string?)note.Attribute("name"));
        return
        [
            .. constructor.Parameters.Select(parameter => new ParameterInfo(
                parameter.Name,
                parameter.Type.Short(),
                TextOf(notes[parameter.Name].FirstOrDefault()),
                DefaultOf(parameter)
            )),
        ];
    }

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    static PortElement PortOf(ISymbol symbol, PortDeclaration? declaration)
    {
        var type = PortType.Of(symbol.ValueType())!;
        int? count = declaration?.Size >= 0 ? declaration.Size : null;
        return new(symbol.Name, type.IsInput ? "in" : "out", type.Payload.Short())
        {
            Symbol = symbol,
            Payload = type.Payload,
            Optional = declaration?.IsOptional ?? false,
            Count = count,
            Size = type.IsArray
                ? count?.ToString(CultureInfo.InvariantCulture) ?? declaration?.SizeMember?.Name ?? "n"
                : null,
        };
    }

    static string? DefaultOf(IParameterSymbol parameter)
    {
        if (!parameter.HasExplicitDefaultValue)
            return null;

        var value = parameter.ExplicitDefaultValue;
        var members =
            parameter.Type.TypeKind == TypeKind.Enum ? parameter.Type.GetMembers().OfType<IFieldSymbol>() : [];
        if (members.FirstOrDefault(member => Equals(member.ConstantValue, value)) is { } named)
            return $"{parameter.Type.Name}.{named.Name}";

        return value switch
        {
            null => parameter.Type.IsReferenceType ? "null" : "default",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
        };
    }

    static XElement? DocumentationOf(ISymbol symbol)
    {
        var xml = symbol.OriginalDefinition.GetDocumentationCommentXml(CultureInfo.InvariantCulture);
        try
        {
            return string.IsNullOrEmpty(xml)
                ? null
                : XElement.Parse($"<all>{xml}</all>", LoadOptions.PreserveWhitespace);
        }
        catch (XmlException)
        {
            return null;
        }
    }

    static string? TextOf(XElement? element)
    {
        var pieces = element?.DescendantNodes().Select(TextOfNode) ?? [];
        return Snippets.OrNull(Regex.Replace(string.Concat(pieces), @"\s+", " "));
    }

    // A reference such as <see cref="T:Devs.Library.Delay`1"/> reads as "Delay".
    static string TextOfNode(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { IsEmpty: true, FirstAttribute.Value: var target } => target
                .Split('(', '`')[0]
                .Split('.', ':')
                .Last(),
            _ => "",
        };
}
