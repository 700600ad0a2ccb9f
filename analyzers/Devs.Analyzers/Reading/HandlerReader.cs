namespace Devs.Analyzers.Reading;

/// <summary>Reads an atomic model's own handlers and <c>[Ignores]</c>.</summary>
internal static class HandlerReader
{
    public static void Read(ReadContext context)
    {
        foreach (var attribute in context.OnClass("Ignores"))
            ReadIgnores(context, attribute, []);
        if (context.Model.OwnsPhases)
            ReadIgnoresOnPhases(context);

        string[] markers = ["Initialize", "Output", "Internal", "External", "Confluent", "Process"];
        foreach (var (method, attribute) in context.Uses<IMethodSymbol>(markers))
        {
            if (attribute.Name == "Process")
                ProcessReader.ReadProcess(context, method, attribute);
            else
                ReadHandler(context, method, attribute);
        }
    }

    static void ReadIgnoresOnPhases(ReadContext context)
    {
        foreach (var phase in context.Model.Phases)
        {
            foreach (var attribute in DevsAttribute.On(phase.Field!).Where(attribute => attribute.Name == "Ignores"))
                ReadIgnores(context, attribute, [phase.Name]);
        }
    }

    static void ReadIgnores(ReadContext context, DevsAttribute attribute, ImmutableArray<string> phases)
    {
        foreach (var argument in attribute.Arguments)
        {
            if (ResolveInput(context, argument) is not { } port)
                continue;

            var ignores = new HandlerDeclaration(HandlerKind.External, HandlerForm.Ignores, null, port.Name, phases);
            context.Model.Handlers.Add(ignores with { Location = argument.Location });
        }
    }

    static void ReadHandler(ReadContext context, IMethodSymbol method, DevsAttribute attribute)
    {
        var kind = (HandlerKind)Enum.Parse(typeof(HandlerKind), attribute.Name);
        if (ProcessReader.RefusesHandler(context, method, attribute))
            return;

        var arguments = attribute.Arguments;
        PortDeclaration? port = null;
        if (kind == HandlerKind.External && arguments.Count != 0)
        {
            port = ResolveInput(context, arguments[0]);
            if (port is null)
                return;
            arguments.RemoveAt(0);
        }

        var phases = arguments.ConvertAll(argument => PhaseReader.Resolve(context, argument)?.Name);
        var form = FormOf(context, method.Parameters, port);
        var suggestedParameters = CodeFixProperties.ParametersFor(port);
        if (
            !MarkedMethods.CheckSignature(
                context,
                method,
                attribute,
                form is not null,
                AllowedForms(port),
                suggestedParameters
            )
        )
            return;
        if (phases.Contains(null))
            return;
        if (kind == HandlerKind.Initialize && MarkedMethods.OverridesMarkedMethod(method, attribute))
            return;

        var handler = new HandlerDeclaration(
            kind,
            form!.Value,
            method.Name,
            port?.Name,
            [.. phases.OfType<string>().Distinct()]
        )
        {
            Method = method,
            Shim = context.Type.IsSealed ? null : GeneratedNames.HandlerShim(method.Name, context.Model.Handlers.Count),
            Location = attribute.Location,
        };
        if (FindConflict(context.Model, handler) is { } conflict)
            context.Model.Faults.Add(conflict);
        else
            context.Model.Handlers.Add(handler);
    }

    public static PortDeclaration? ResolveInput(ReadContext context, Argument argument)
    {
        var name = argument.NameOrText;
        var port = context.Model.Port(name);
        if (port is { IsInput: true })
            return port;

        // A malformed port has its own error.
        if (context.Uses<ISymbol>("InPort").Any(use => use.Target.Name == name))
            return null;

        if (port is null)
        {
            var inputs = context.Model.Ports.Where(other => other.IsInput).Select(other => other.Name).ToList();
            context.ReportUnknownName(argument, $"{context.Type.Name} has no input port '{name}'", name, inputs);
        }
        else
        {
            var message = $"'{name}' is an output of {context.Type.Name}; only an input port can be handled or ignored";
            context.Report(Descriptors.UnknownName, argument, message);
        }

        return null;
    }

    /// <summary>How a handler takes its messages, or null if its parameters do not fit the port.</summary>
    public static HandlerForm? FormOf(
        ReadContext context,
        ImmutableArray<IParameterSymbol> parameters,
        PortDeclaration? port
    )
    {
        if (parameters.IsEmpty)
            return HandlerForm.Plain;
        if (port?.Payload is not { } payload)
            return null;

        return parameters switch
        {
            [var message] => FormOfMessage(context, message, payload),
            [var index, var message] when port.IsArray && IsIndex(index) => FormOfMessage(context, message, payload)
                | HandlerForm.Indexed,
            _ => null,
        };
    }

    static bool IsIndex(IParameterSymbol parameter) =>
        parameter is { Type.SpecialType: SpecialType.System_Int32, RefKind: RefKind.None };

    static HandlerForm? FormOfMessage(ReadContext context, IParameterSymbol parameter, ITypeSymbol payload)
    {
        if (BagElementType(parameter) is { } element && context.AreSameType(element, payload))
            return HandlerForm.Bag;
        if (!context.AreSameType(parameter.Type, payload))
            return null;

        return parameter.RefKind switch
        {
            RefKind.None => HandlerForm.Value,
            RefKind.In or RefKind.RefReadOnlyParameter => HandlerForm.Value | HandlerForm.ByReference,
            _ => null,
        };
    }

    static ITypeSymbol? BagElementType(IParameterSymbol parameter)
    {
        if (parameter is not { RefKind: RefKind.None, Type: INamedTypeSymbol { TypeArguments: [var element] } type })
            return null;
        return type is { Name: "ReadOnlySpan", ContainingNamespace.Name: "System" } ? element : null;
    }

    static string AllowedForms(PortDeclaration? port)
    {
        if (port?.Payload?.Short() is not { } payload)
            return "no parameters";

        var indexed = port.IsArray ? $", (int index, {payload} value), (int index, ReadOnlySpan<{payload}> bag)" : "";
        return $"(), ({payload} value), (in {payload} value){indexed} or (ReadOnlySpan<{payload}> bag)";
    }

    /// <summary>The error for a handler that cannot exist beside those read so far.</summary>
    static DiagnosticInfo? FindConflict(ModelDeclaration model, HandlerDeclaration handler)
    {
        // Every initialize handler runs.
        if (handler.Kind == HandlerKind.Initialize)
            return null;

        var sameKind = model.Handlers.FindAll(other => other.Kind == handler.Kind && !other.IsForProcesses);
        var namesPort = handler.Port is not null;
        var excluded = sameKind.Find(other =>
            other.Form != HandlerForm.Ignores && (other.Port is not null) != namesPort
        );
        if (excluded is not null)
        {
            return new(
                Descriptors.Conflict,
                handler.Location!,
                $"'{handler.MethodName}' and '{excluded.MethodName}' exclude each other: "
                    + "a model has either one [External] handler for all input, or handlers for single ports"
            );
        }

        // A handler may replace an inherited one.
        foreach (var other in sameKind.Where(other => !other.IsInherited && other.Port == handler.Port))
        {
            if (handler.Phases.Intersect(other.Phases).FirstOrDefault() is { } sharedPhase)
                return Duplicate(handler, other, $"in phase {sharedPhase}");
            if (handler.Phases.IsEmpty && other.Phases.IsEmpty && other.Form != HandlerForm.Ignores)
                return Duplicate(handler, other, "in every phase");
        }

        return null;
    }

    static DiagnosticInfo Duplicate(HandlerDeclaration handler, HandlerDeclaration other, string when)
    {
        var what = handler.Port is null ? $"[{handler.Kind}]" : $"port {handler.Port}";
        var message =
            other.Form == HandlerForm.Ignores
                ? $"'{handler.MethodName}' handles {what} {when}, which [Ignores] it; keep one of the two"
                : $"'{handler.MethodName}' and '{other.MethodName}' both handle {what} {when}; "
                    + "merge them, or give them different phases";
        return new(Descriptors.DuplicateHandler, handler.Location!, message);
    }
}
