using Devs.Analyzers.Reading;

namespace Devs.Editing.Edits;

/// <summary>The model that an edit is about, as the draft now has it, and the ways to write into its class.</summary>
internal sealed class ModelScope(Draft draft, string id)
{
    public Draft Draft => draft;

    public Snapshot Snapshot => draft.Snapshot;

    public ModelGraph Graph => Snapshot.GraphOf(id) ?? throw new EditException($"There is no model {id}.");

    public INamedTypeSymbol Type => Graph.Symbol!;

    public ModelDeclaration Declaration =>
        ModelReader.For(Snapshot.Compilation).Read(Type)
        ?? throw new EditException($"Mark {Type.Name} with [Atomic] or [Coupled] first.");

    /// <summary>The part of the class that has its attributes.</summary>
    public TypeDeclarationSyntax Class =>
        Type.Parts()
            .Where(part => Snapshot.IsUsers(part.SyntaxTree))
            .OrderBy(part => part.AttributeLists.Count == 0)
            .First();

    public SourceLayout Layout => new(Class.SyntaxTree);

    public SemanticModel Semantics => Snapshot.SemanticsOf(Class.SyntaxTree);

    /// <summary>A position at which names mean what they mean in the class's members.</summary>
    public int Inside =>
        Class.CloseBraceToken.Span.IsEmpty ? Class.SemicolonToken.SpanStart : Class.CloseBraceToken.SpanStart;

    public void Require(string kind)
    {
        if (Graph.Kind != kind)
            throw new EditException(
                $"This edit needs a model of the kind '{kind}', and {Graph.Name} is '{Graph.Kind}'."
            );
    }

    public TElement Editable<TElement>(string elementId)
        where TElement : Element
    {
        var element = Graph.Elements.FirstOrDefault(candidate => candidate.Id == elementId)
            ?? throw new EditException($"{Graph.Name} has no {elementId.Replace(':', ' ')}.");
        if (element.ReadOnly is { } why)
            throw new EditException(
                $"The {element.Category} {element.Caption} cannot be edited here. {why.TrimEnd('.')}."
            );
        return element as TElement
            ?? throw new EditException($"This edit does not apply to the {element.Category} {element.Caption}.");
    }

    public bool IsTaken(string name) =>
        name == Type.Name
        || Type.MembersNamed(name)
            .Any(member => Snapshot.Compilation.IsSymbolAccessibleWithin(member.OriginalDefinition, Type))
        || Type.TypeParameters.Any(parameter => parameter.Name == name)
        || Graph.Variables.Any(variable => variable.Name == name)
        || Graph.Components.Any(component => component.Name == name);

    /// <summary>Checks the name that a user chose for a member.</summary>
    public string NewName(string name)
    {
        name = Snippets.Name(name);
        return IsTaken(name)
            ? throw new EditException($"The name '{name}' is taken in {Graph.Name}. Choose another.")
            : name;
    }

    /// <summary>The name, with a number if it is taken.</summary>
    public string FreeName(string wanted)
    {
        var name = wanted;
        for (var number = 2; IsTaken(name) || SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None; number++)
            name = wanted + number;
        return name;
    }

    /// <summary>A type or attribute of namespace <c>Devs</c>, as short as the file allows.</summary>
    public string Devs(string name) => ShortNames.Shorten($"global::Devs.{name}", Semantics, Inside);

    public string NameOf(ITypeSymbol type) => type.ToMinimalDisplayString(Semantics, Inside);

    /// <summary>
    /// Checks a type that a user typed. One from a namespace that the file does not import gets its full name.
    /// </summary>
    public string TypeName(string typed)
    {
        var syntax = Snippets.Type(typed);
        var unknown = syntax
            .DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Parent is not (QualifiedNameSyntax or AliasQualifiedNameSyntax))
            .Where(name => Semantics.LookupNamespacesAndTypes(Inside, name: name.Identifier.ValueText).IsEmpty);
        return syntax
            .ReplaceNodes(unknown, (name, _) =>
                FindType(name.Identifier.ValueText) is { } type
                    ? SyntaxFactory.ParseTypeName(NameOf(type)).WithTriviaFrom(name)
                    : name
            )
            .ToString();
    }

    public ITypeSymbol Bind(string typed)
    {
        var syntax = SyntaxFactory.ParseTypeName(TypeName(typed));
        var type = Semantics
            .GetSpeculativeTypeInfo(Inside, syntax, SpeculativeBindingOption.BindAsTypeOrNamespace)
            .Type;
        return type is null || type.IsUnknown() ? throw new EditException($"There is no type '{typed}'.") : type;
    }

    /// <summary>
    /// Adds a member after the last of its kind, or else after the last of those that come before it.
    /// </summary>
    /// <param name="attribute">Its attribute, which is laid out like those of its kind.</param>
    /// <param name="code">The member.</param>
    /// <param name="alike">The elements of its kind.</param>
    /// <param name="earlier">The elements that it should follow.</param>
    public void AddMember(string? attribute, string code, IEnumerable<Element> alike, IEnumerable<Element> earlier)
    {
        var sibling = LastMemberOf(alike);
        var model = sibling ?? LastMemberOf(Graph.Ports);
        var hasOwnLine = model is { AttributeLists.Count: > 0 } && Layout.StartsLine(SourceLayout.StartOf(model));
        if (attribute is not null)
            code = $"[{attribute}]{(hasOwnLine ? "\n" : " ")}{code}";
        Change(Layout.AddMember(Class, sibling ?? LastMemberOf(earlier), isAlike: sibling is not null, code));
    }

    /// <summary>Adds a member that stands apart, at the end of the class.</summary>
    public void AddLast(string code) =>
        Change(Layout.AddMember(Class, Class.Members.LastOrDefault(), isAlike: false, code));

    public void Change(params IEnumerable<TextChange> changes) => draft.Change(Class.SyntaxTree, changes);

    public static List<DevsAttribute> AttributesOf(ISymbol symbol, string name) =>
        DevsAttribute.On(symbol).FindAll(attribute => attribute.Name == name);

    /// <summary>Sets a named argument of an attribute, or removes it if the value is null.</summary>
    public void SetNamed(AttributeSyntax attribute, string name, string? value)
    {
        var old = attribute.ArgumentList?.Arguments.FirstOrDefault(argument =>
            argument.NameEquals?.Name.Identifier.Text == name
        );
        if (old is null && value is not null)
            draft.Change(attribute.SyntaxTree, SourceLayout.AddArgument(attribute, $"{name} = {value}"));
        else if (old is not null && value is not null)
            draft.Replace(old.Expression, value);
        else if (old is not null)
            draft.Remove(old);
    }

    MemberDeclarationSyntax? LastMemberOf(IEnumerable<Element> elements)
    {
        var type = Class;
        var members = elements.Select(element =>
            element.Syntax?.AncestorsAndSelf().FirstOrDefault(node => node.Parent == type)
        );
        return members.OfType<MemberDeclarationSyntax>().OrderBy(member => member.SpanStart).LastOrDefault();
    }

    INamedTypeSymbol? FindType(string name)
    {
        var assemblies = Catalog.Libraries(Snapshot).Prepend(Snapshot.Compilation.Assembly);
        return assemblies.SelectMany(assembly => TypesNamed(assembly.GlobalNamespace)).ToList() is [var only]
            ? only
            : null;

        IEnumerable<INamedTypeSymbol> TypesNamed(INamespaceSymbol space) =>
            space
                .GetTypeMembers(name, arity: 0)
                .Where(type => Snapshot.Compilation.IsSymbolAccessibleWithin(type, Type))
                .Concat(space.GetNamespaceMembers().SelectMany(TypesNamed));
    }
}
