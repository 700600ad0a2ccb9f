namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Recognises the calls by which a model sends a message or changes its phase.</summary>
internal static class DevsCalls
{
    public static Effect? OfBoundCall(IInvocationOperation call, Frame frame)
    {
        var method = call.TargetMethod;
        if (MessageKind(method.Name) is { } kind)
        {
            var isOnPort =
                method.ContainingType.IsDevsType("OutPort") || method.ContainingType.IsDevsType("NoValueExtensions");
            return isOnPort ? new(kind, call, frame) { Subject = call.Instance ?? call.ArgumentFor(0) } : null;
        }

        if (frame.RunsOnModel && call.Instance.IsThis() && call.Syntax is InvocationExpressionSyntax syntax)
            return OfModelMethod(call, frame, method.Name, syntax);
        return null;
    }

    /// <summary>
    /// Goes by names. Calls to generated members do not bind while the generator runs, and nor does half-typed code.
    /// </summary>
    public static Effect? OfUnboundCall(IOperation call, Frame frame)
    {
        if (call.Syntax is not InvocationExpressionSyntax syntax)
            return null;

        if (Uses.MemberNameOnThis(syntax.Expression) is { } name)
        {
            if (!frame.RunsOnModel || name == "nameof")
                return null;
            return OfModelMethod(call, frame, name, syntax) ?? new(EffectKind.Opaque, call, frame);
        }

        if (syntax.Expression is not MemberAccessExpressionSyntax access)
            return null;
        if (MessageKind(access.Name.Identifier.ValueText) is not { } kind)
            return null;

        var port = call.SemanticModel!.OperationOf(access.Expression);
        return port is not null && port.Type.IsDevsType("OutPort") ? new(kind, call, frame) { Subject = port } : null;
    }

    static EffectKind? MessageKind(string methodName) =>
        methodName switch
        {
            "Send" => EffectKind.Send,
            "Post" => EffectKind.Post,
            _ => null,
        };

    static Effect? OfModelMethod(IOperation call, Frame frame, string name, InvocationExpressionSyntax syntax)
    {
        if (name is "ApplyInternal" or "ApplyExternal")
            return new(EffectKind.Apply, call, frame);
        if (name is not ("HoldIn" or "PassivateIn"))
            return null;

        var phase = FindArgument(call, syntax, position: 0, "phase");
        var duration = FindArgument(call, syntax, position: 1, "duration");
        if (phase is null || (duration is null && syntax.ArgumentList.Arguments.Count != 1))
            return new(EffectKind.Opaque, call, frame);

        return new(EffectKind.SetPhase, call, frame)
        {
            Subject = phase,
            Duration = duration,
            IsPassivateIn = name == "PassivateIn",
        };
    }

    static IOperation? FindArgument(
        IOperation call,
        InvocationExpressionSyntax syntax,
        int position,
        string parameter
    ) =>
        Uses.ArgumentOf(syntax, position, parameter) is { } argument ? call.SemanticModel!.OperationOf(argument) : null;
}
