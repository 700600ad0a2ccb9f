namespace Devs.Analyzers.Reading;

/// <summary>Reads a process model's <c>[Process]</c> methods, and the ports that it receives from.</summary>
internal static class ProcessReader
{
    const string Receive = "Receive";

    /// <summary>Notes whether it is a process model, and refuses what belongs to a model with phases.</summary>
    public static void CheckKind(ReadContext context)
    {
        var model = context.Model;
        if (context.Type.IsProcessType("ProcessModel"))
            model.Traits |= ModelTraits.RunsProcesses | ModelTraits.ReadsMessages;
        if (!model.Has(ModelTraits.RunsProcesses))
            return;

        foreach (var (_, attribute) in context.Uses<ISymbol>("Phase", "Output", "Internal", "Confluent"))
        {
            context.Report(
                Descriptors.Misplaced,
                attribute.Location,
                $"[{attribute.Name}] belongs in a model with phases, and {context.Type.Name} is a ProcessModel; "
                    + "let a [Process] wait with Hold and send with Post"
            );
        }
    }

    /// <summary>Reports a handler that gives a task, and so was meant as a process.</summary>
    public static bool RefusesHandler(ReadContext context, IMethodSymbol method, DevsAttribute attribute)
    {
        var isMeantAsProcess = attribute.Name is "Initialize" or "External" && method.ReturnType.IsSimTask();
        if (!isMeantAsProcess || !context.Model.Has(ModelTraits.RunsProcesses))
            return false;

        context.Report(
            Descriptors.WrongSignature,
            attribute.Location,
            $"'{method.Name}' returns a SimTask, and an [{attribute.Name}] handler cannot wait; mark it [Process]",
            CodeFixProperties.Rename(attribute.Name, "Process")
        );
        return true;
    }

    public static void ReadProcess(ReadContext context, IMethodSymbol method, DevsAttribute attribute)
    {
        if (!context.Model.Has(ModelTraits.RunsProcesses))
        {
            context.Report(
                Descriptors.Misplaced,
                attribute.Location,
                $"[Process] belongs in a process model; derive {context.Type.Name} from ProcessModel"
            );
            return;
        }

        PortDeclaration? port = null;
        if (attribute.Arguments is [var name])
        {
            port = HandlerReader.ResolveInput(context, name);
            if (port is null)
                return;
        }

        var form = HandlerReader.FormOf(context, method.Parameters, port);
        if (!CheckSignature(context, method, form, port) || MarkedMethods.OverridesMarkedMethod(method, attribute))
            return;

        var kind = port is null ? HandlerKind.Initialize : HandlerKind.External;
        var position = context.Model.Handlers.Count;
        context.Model.Handlers.Add(
            new(kind, form!.Value | HandlerForm.Starts, method.Name, port?.Name, [])
            {
                Method = method,
                Shim = context.Type.IsSealed ? null : GeneratedNames.HandlerShim(method.Name, position),
                Location = attribute.Location,
            }
        );
    }

    /// <summary>
    /// Only the messages that some process may receive are kept. Those are of the ports that a call of <c>Receive</c>
    /// names and, if a call names none, of all that nothing else takes.
    /// </summary>
    public static void ReadReceivedPorts(ReadContext context)
    {
        var model = context.Model;
        if (!model.Has(ModelTraits.RunsProcesses) || context.Type.IsProcessType("ProcessModel"))
            return;

        var mentions = context.Type.Parts().SelectMany(part => part.DescendantNodes()).OfType<SimpleNameSyntax>();
        foreach (var mention in mentions.Where(name => name.Identifier.ValueText == Receive))
        {
            if (model.Port(PortNameIn(mention) ?? "") is { IsInput: true } port)
                Keep(model, port, mention.GetLocation());
            else
                model.Traits |= ModelTraits.ReceivesAnyPort;
        }

        if (!model.Has(ModelTraits.ReceivesAnyPort))
            return;
        foreach (var port in model.Ports.Where(port => port.IsInput))
        {
            if (!model.Handlers.Exists(handler => handler.Port == port.Name))
                Keep(model, port, context.Type.Place());
        }
    }

    static void Keep(ModelDeclaration model, PortDeclaration port, Location location)
    {
        if (!model.Handlers.Exists(handler => handler.Form == HandlerForm.Received && handler.Port == port.Name))
            model.Handlers.Add(
                new(HandlerKind.External, HandlerForm.Received, Receive, port.Name, []) { Location = location }
            );
    }

    // The argument may be Port, this.Port or Ports[i].
    static string? PortNameIn(SimpleNameSyntax receive)
    {
        var target =
            receive.Parent is MemberAccessExpressionSyntax access && access.Name == receive
                ? access
                : (SyntaxNode)receive;
        if (target.Parent is not InvocationExpressionSyntax { ArgumentList.Arguments: [var first, ..] })
            return null;

        var port = first.Expression is ElementAccessExpressionSyntax element ? element.Expression : first.Expression;
        return port is SimpleNameSyntax or MemberAccessExpressionSyntax ? Argument.LastIdentifier(port) : null;
    }

    static bool CheckSignature(ReadContext context, IMethodSymbol method, HandlerForm? form, PortDeclaration? port)
    {
        var givesTask = method.ReturnType.IsProcessType("SimTask") || method.ReturnType.IsUnknown();
        var parametersFit = form is { } known && !known.HasFlag(HandlerForm.Bag);
        if (givesTask && parametersFit && method is { IsStatic: false, Arity: 0, MethodKind: MethodKind.Ordinary })
            return true;

        var parameters = port?.Payload?.Short() switch
        {
            null => "no parameters",
            var payload when port.IsArray => $"(), ({payload} value) or (int index, {payload} value)",
            var payload => $"() or ({payload} value)",
        };
        context.Report(
            Descriptors.WrongSignature,
            method.Place(),
            $"[Process] method '{method.Name}' must be a non-static, non-generic method "
                + $"that returns SimTask and takes {parameters}"
        );
        return false;
    }
}
