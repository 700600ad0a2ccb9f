using Devs.Extensibility;
using Devs.Inspection;

namespace Devs;

/// <summary>
/// Where in a model's code a fault arose. It is worked out from the model's <see cref="Activity"/> and description,
/// and not from the stack, so it is the same on every engine and in every build.
/// </summary>
internal readonly record struct FaultSite(string? Handler, string? Port, SourcePosition? Source)
{
    /// <param name="model">The model at fault.</param>
    /// <param name="port">The port that the fault itself names, if any.</param>
    /// <param name="restructuring">The call of a restructure handler that is under way, if any.</param>
    public static FaultSite Of(DevsModel model, DevsPort? port, IDeferredCall? restructuring)
    {
        var name = port is null ? null : PortList.NameOf(port);
        if (port is not null && model.Activity == Activity.Translation)
            name = PathWithin(model, port);

        // A model that is defined at run time has no methods of its own for handlers.
        if (model is RuntimeAtomicModel)
            return new(Handler: null, name, Source: null);

        var site = OfRunningCode(model, restructuring);
        if (site.Handler is not null)
            return site with { Port = site.Port ?? name };

        var description = model.Inspect().Description;
        var declaredPort = description.Ports.FirstOrDefault(declared => declared.Name == name?.Split('[')[0]);
        return new(Handler: null, name, declaredPort?.Source ?? PhaseOf(model)?.Source ?? description.Source);
    }

    /// <summary>Such as <c>Accept for port In (Models.cs, line 24)</c>.</summary>
    public override string ToString()
    {
        var port = Port is null ? "" : $" for port {Port}";
        var place = Source is { } source ? Invariant($" ({source.File}, line {source.Line})") : "";
        return $"{Handler}{port}{place}";
    }

    static FaultSite OfRunningCode(DevsModel model, IDeferredCall? restructuring) =>
        model.Activity.Kind() switch
        {
            Activity.Initialize => OfNumberedHandler(model, HandlerRole.Initialize),
            Activity.Internal => OfNumberedHandler(model, HandlerRole.Internal),
            Activity.External => OfNumberedHandler(model, HandlerRole.External),
            Activity.Confluent => OfNumberedHandler(model, HandlerRole.Confluent),
            Activity.Output => OfOutputHandler(model),
            Activity.Duration => new(PhaseOf(model)?.Member, Port: null, PhaseOf(model)?.Source),
            Activity.Translation => OfTranslation(model),
            Activity.Selection => OfSelectMethod(model),
            Activity.Restructuring when restructuring is not null => OfRestructureHandler(model, restructuring),
            _ => default,
        };

    static FaultSite OfNumberedHandler(DevsModel model, HandlerRole role) =>
        OfHandler(HandlersOf(model, role).ElementAtOrDefault(model.Activity.Number() - 1));

    // An output handler cannot pick a phase, so the present phase tells which one is running.
    static FaultSite OfOutputHandler(DevsModel model)
    {
        var phase = PhaseOf(model)?.Name;
        var handlers = HandlersOf(model, HandlerRole.Output);
        return OfHandler(handlers.FirstOrDefault(handler => handler.Phases.Contains(phase)));
    }

    static FaultSite OfHandler(DeclaredHandler? handler) => new(handler?.Method, handler?.Port, handler?.Source);

    static FaultSite OfTranslation(DevsModel model)
    {
        var translating = model.Inspect().Description.Couplings.Where(coupling => coupling.Via is not null);
        if (translating.ElementAtOrDefault(model.Activity.Number() - 1) is not { From: var from } coupling)
            return default;

        var holder = from.Component is null ? "" : $"{from.Component}{Subscript(from.ComponentIndices)}.";
        var element = from.PortIndex is { } index ? Subscript([index]) : "";
        return new(coupling.Via, $"{holder}{from.Port}{element}", coupling.Source);
    }

    static FaultSite OfSelectMethod(DevsModel model)
    {
        var (method, source) = model
            .__Table.DeclarationsFromBase()
            .SelectMany(own => own.SelectMethods)
            .LastOrDefault();
        return new(method, Port: null, source);
    }

    static FaultSite OfRestructureHandler(DevsModel model, IDeferredCall call)
    {
        var handlers = model.__Table.DeclarationsFromBase().SelectMany(own => own.RestructureHandlers);
        var source = handlers.LastOrDefault(handler => handler.Method == call.Method).Source;
        return new(call.Method, PathWithin(model, call.Port), source);
    }

    // A restructure handler may have removed the port's model, which then has no path below this one.
    static string PathWithin(DevsModel model, DevsPort port)
    {
        var prefix = $"{model.ModelPath}.";
        var path = port.ToString();
        return path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..] : path;
    }

    static IEnumerable<DeclaredHandler> HandlersOf(DevsModel model, HandlerRole role) =>
        model.Inspect().Description.Handlers.Where(handler => handler.Role == role);

    static DeclaredPhase? PhaseOf(DevsModel model) =>
        model is AtomicModel atomic ? model.__Table.Phases.ElementAtOrDefault(atomic.PhaseNumber) : null;

    static string Subscript(IReadOnlyList<int> indices) => indices.Count == 0 ? "" : $"[{string.Join(',', indices)}]";
}
