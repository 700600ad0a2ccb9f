namespace Devs.Editing.Edits;

/// <summary>The edits of ports, variables and the bodies of methods.</summary>
internal static class MemberEdits
{
    public static string SetBody(ModelScope model, SetBody edit)
    {
        var method = model.Editable<MethodElement>(edit.Element);
        var body = Lines.Outdent("\n" + edit.Body.Replace("\r\n", "\n"));
        var syntax = (MethodDeclarationSyntax)method.Syntax!;
        if (body != method.Body)
            model.Draft.Change(syntax.SyntaxTree, new SourceLayout(syntax.SyntaxTree).SetBody(syntax, body));
        return method.Id;
    }

    public static string AddPort(ModelScope model, AddPort edit)
    {
        _ = model.Declaration;
        var kind = edit.Direction switch
        {
            "in" => "InPort",
            "out" => "OutPort",
            _ => throw new EditException($"A port's direction is 'in' or 'out', not '{edit.Direction}'."),
        };
        var name = model.NewName(edit.Name);
        var attribute = model.Devs(kind) + (edit.Size is { } size ? FormattableString.Invariant($"({size})") : "");
        var type = model.Devs(edit.Size is null ? kind : kind + "s");

        // A public port cannot carry a type that is not public.
        var isPublic = model.Bind(edit.Type).AndParts().OfType<INamedTypeSymbol>().All(part => part.IsVisibleOutside());
        var access = isPublic || !model.Type.IsVisibleOutside() ? "public" : "internal";
        var code = $"{access} partial {type}<{model.TypeName(edit.Type)}> {name} {{ get; }}";
        model.AddMember(attribute, code, model.Graph.Ports, earlier: []);
        return $"port:{name}";
    }

    public static string SetPort(ModelScope model, SetPort edit)
    {
        var port = model.Editable<PortElement>(edit.Element);
        var attribute = ModelScope.AttributesOf(port.Symbol!, port.IsInput ? "InPort" : "OutPort").FirstOrDefault();
        var payload = (port.Syntax as PropertyDeclarationSyntax)
            ?.Type.DescendantNodes()
            .OfType<TypeArgumentListSyntax>()
            .FirstOrDefault();
        if (attribute is null || payload is null)
            throw new EditException($"The port {port.Name} is not declared in the usual way. Edit its code.");

        if (edit.Optional is { } optional && optional != port.Optional)
            model.SetNamed(attribute.Syntax, "Optional", optional ? "true" : null);
        if (edit.Type is not null && model.Bind(edit.Type) is var type && !type.IsSameAs(port.Payload))
        {
            model.Draft.Replace(payload.Arguments[0], model.TypeName(edit.Type));
            RetypeHandlers(model, port, model.TypeName(edit.Type));
        }

        return port.Id;
    }

    public static string AddVariable(ModelScope model, AddVariable edit)
    {
        var name = model.NewName(edit.Name);
        var type = model.TypeName(edit.Type);
        var value = Snippets.OrNull(edit.Value) is { } typed ? $" = {Snippets.Expression(typed)}" : "";
        var graph = model.Graph;
        if (edit.Role == "field")
        {
            var fields = graph.Variables.Where(variable => variable.Role == "field");
            model.AddMember(null, $"{type} {name}{value};", fields, [.. graph.Ports, .. graph.Phases]);
        }
        else if (edit.Role == "parameter")
        {
            AddParameter(model, $"{type} {name}{value}");
        }
        else
        {
            throw new EditException($"A new variable is a 'parameter' or a 'field', not '{edit.Role}'.");
        }

        return $"variable:{name}";
    }

    public static string SetVariable(ModelScope model, SetVariable edit)
    {
        var variable = model.Editable<VariableElement>(edit.Element);
        var syntax = variable.Syntax!;
        if (edit.Type is not null && edit.Type != variable.Type)
        {
            var type = syntax switch
            {
                ParameterSyntax parameter => parameter.Type!,
                PropertyDeclarationSyntax property => property.Type,
                { Parent: VariableDeclarationSyntax { Variables.Count: 1 } field } => field.Type,
                _ => throw new EditException($"{variable.Name} shares its type with another field. Edit its code."),
            };
            model.Draft.Replace(type, model.TypeName(edit.Type));
        }

        if (edit.Value is not null)
            SetValue(
                model.Draft,
                syntax,
                Snippets.OrNull(edit.Value) is { } typed ? Snippets.Expression(typed).ToString() : null
            );
        return variable.Id;
    }

    static void SetValue(Draft draft, SyntaxNode declaration, string? value)
    {
        var old = GraphReader.ValueOf(declaration);
        var isProperty = declaration is PropertyDeclarationSyntax;
        if (old is not null && value is not null)
        {
            draft.Replace(old, value);
        }
        else if (value is not null)
        {
            draft.Change(
                declaration.SyntaxTree,
                SourceLayout.Insert(declaration.Span.End, $" = {value}{(isProperty ? ";" : "")}")
            );
        }
        else if (old is not null)
        {
            var start = old.Parent!.GetFirstToken().GetPreviousToken().Span.End;
            draft.Change(declaration.SyntaxTree, new TextChange(TextSpan.FromBounds(start, declaration.Span.End), ""));
        }
    }

    static void AddParameter(ModelScope model, string parameter)
    {
        if (model.Type.Parts().FirstOrDefault(part => part.ParameterList is not null)?.ParameterList is { } list)
        {
            model.Draft.Change(
                list.SyntaxTree,
                new SourceLayout(list.SyntaxTree).Append(list.Parameters, list.OpenParenToken, parameter)
            );
            return;
        }

        var type = model.Class;
        model.Change(
            SourceLayout.Insert(type.TypeParameterList?.Span.End ?? type.Identifier.Span.End, $"({parameter})")
        );
    }

    // A handler's parameter must have the port's type.
    static void RetypeHandlers(ModelScope model, PortElement port, string type)
    {
        var handlers = model.Declaration.Handlers.Where(handler => handler.Port == port.Name && !handler.IsInherited);
        foreach (
            var method in handlers
                .Select(handler => handler.Method)
                .Distinct<IMethodSymbol?>(SymbolEqualityComparer.Default)
        )
        {
            if (
                method?.Parameters is not [.., var last]
                || model.Snapshot.SyntaxOf(last) is not ParameterSyntax { Type: { } written }
            )
                continue;

            var isBag = !last.Type.IsSameAs(port.Payload);
            var payload = isBag
                ? written.DescendantNodes().OfType<TypeArgumentListSyntax>().FirstOrDefault()?.Arguments[0]
                : written;
            if (payload is not null)
                model.Draft.Replace(payload, type);
        }
    }
}
