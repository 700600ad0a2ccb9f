using Devs.Analyzers.Reading;

namespace Devs.Analyzers.Describing;

/// <summary>Works out which handler serves each event in each phase.</summary>
internal static class AtomicDescriber
{
    public static AtomicDescription Describe(
        ModelReader reader,
        ModelDeclaration model,
        EquatableArray<PortDescription> ports
    )
    {
        List<PhaseDeclaration?> phases = model.Phases.Count == 0 ? [null] : [.. model.Phases];
        var described = ServedPhases.Of(model).Select(use => use.Handler).Where(IsMethod).ToList();
        var initializers = model.Handlers.Where(handler => handler.Kind == HandlerKind.Initialize);
        var shimmed = model.Handlers.Where(handler => handler is { IsInherited: false, Shim: not null });
        return new(
            OwnEnum: PhaseEnumDescriber.Describe(model),
            PhaseType: PhaseEnumDescriber.TypeByPosition(reader, model),
            Phases: [.. phases.Select(phase => Describe(model, phase, Call))],
            Initializers: [.. initializers.Select(handler => Call(handler)!)],
            AllInput: Call(model.HandlerFor(HandlerKind.External, port: null, phase: null)),
            Inputs: [.. ports.Where(port => port.IsInput).Select(DescribeInput)],
            Shims: [.. shimmed.Select(DescribeShim)],
            InheritsConfluence: model.Base?.Has(ModelTraits.HasConfluent) == true
        )
        {
            RunsProcesses = model.Has(ModelTraits.RunsProcesses),
        };

        static bool IsMethod(HandlerDeclaration handler) => handler.Form != HandlerForm.Ignores;

        HandlerCall? Call(HandlerDeclaration? handler)
        {
            if (handler is null)
                return null;

            var alike = described.FindAll(other => other.Kind == handler.Kind);
            return CallOf(handler) with { Number = alike.FindIndex(other => ReferenceEquals(other, handler)) + 1 };
        }

        InputDescription DescribeInput(PortDescription port)
        {
            var byPhase = phases.Select(phase => model.HandlerFor(HandlerKind.External, port.Name, phase?.Name));
            var own = model.Handlers.FindAll(handler => handler.Port == port.Name);
            return new(port, [.. byPhase.Select(handler => handler is { IsForProcesses: true } ? null : Call(handler))])
            {
                Processes =
                [
                    .. own.Where(handler => handler.Form.HasFlag(HandlerForm.Starts)).Select(handler => Call(handler)!),
                ],
                IsReceived = own.Exists(handler => handler.Form == HandlerForm.Received),
            };
        }

        HandlerShim DescribeShim(HandlerDeclaration handler)
        {
            var isPlain = handler.Form is HandlerForm.Plain or HandlerForm.Starts;
            var port = isPlain ? null : ports.First(input => input.Name == handler.Port);
            return new(handler.Shim!, port?.DerivedAccess ?? "protected", port?.Payload, Call(handler)!);
        }
    }

    static PhaseDescription Describe(
        ModelDeclaration model,
        PhaseDeclaration? phase,
        Func<HandlerDeclaration?, HandlerCall?> call
    )
    {
        var duration = phase switch
        {
            { Duration: DurationKind.Constant } => Code.Of(phase.Constant),
            { Member: { } member } when model.OwnsPhases => Code.ValueOf(member),
            _ => null,
        };
        var runsCode =
            model.OwnsPhases
            && phase?.Member is { } source
            && (source is IPropertySymbol or IMethodSymbol || source.ValueType()!.SpecialType == SpecialType.None);
        return new(
            phase?.Index ?? 0,
            phase?.Name,
            phase?.Duration ?? DurationKind.Passive,
            duration,
            runsCode,
            model.Phase(phase?.Then)?.Index,
            call(model.HandlerFor(HandlerKind.Output, null, phase?.Name)),
            call(model.HandlerFor(HandlerKind.Internal, null, phase?.Name)),
            call(model.HandlerFor(HandlerKind.Confluent, null, phase?.Name))
        );
    }

    static HandlerCall CallOf(HandlerDeclaration handler) =>
        handler switch
        {
            { Form: HandlerForm.Ignores } => new("", HandlerForm.Ignores),

            // The shim starts the process itself.
            { IsInherited: true } => new(handler.Shim ?? handler.MethodName!, handler.Form & ~HandlerForm.Starts),
            _ => new(Code.Member(handler.Method!), handler.Form),
        };
}
