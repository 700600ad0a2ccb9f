using static Devs.Analyzers.Emitting.Statement;

namespace Devs.Analyzers.Emitting;

/// <summary>
/// Writes an atomic model's DEVS functions. Each is a switch over the phases that calls the handlers between the
/// runtime's steps. A derived model gets them afresh, hiding its base's, so that none of the calls is virtual.
/// </summary>
internal sealed partial class DispatchEmitter(ModelWriter files, ModelDescription model, AtomicDescription atomic)
{
    const string ContextParameter = Runtime.ContextParameter;
    const string ScheduleNext = "__ScheduleNext(context);";

    readonly CodeWriter code = files.Behaviour;

    string? NewIfDerived => model.Class.HasBaseModel ? "new" : null;

    /// <summary>The statement that calls a handler with those of the arguments that it takes.</summary>
    public static string Call(HandlerCall handler, string value = "value")
    {
        var passed = handler.Has(HandlerForm.ByReference) ? $"in {value}" : value;
        var arguments = List(
            handler.Has(HandlerForm.Indexed) ? "index" : null,
            handler.Has(HandlerForm.Bag) ? "bag" : null,
            handler.Has(HandlerForm.Value) ? passed : null
        );
        var call = $"{handler.Target}({arguments})";
        if (!handler.Has(HandlerForm.Starts))
            return $"{call};";
        return handler.Has(HandlerForm.Value) ? ProcessCall("Start", call, value) : ProcessCall("Start", call);
    }

    static string[] BeginAndCall(string begin, HandlerCall handler, string value = "value") =>
        [$"{begin}(handler: {handler.Number});", Call(handler, value)];

    public void Emit()
    {
        if (atomic.RunsProcesses)
        {
            EmitProcessModel();
            return;
        }

        EmitInitialize();
        EmitOutput();
        EmitInternal();
        EmitExternal();
        EmitConfluent();
        if (atomic.HasConfluent)
            EmitAppliedInternal();
        EmitScheduleNext();
    }

    void EmitInitialize()
    {
        files.BeginMethod(
            "The initial state.",
            Access.Private,
            $"void __Initialize({ContextParameter})",
            compilation: null
        );
        code.Body([
            "__BeginInitialize();",
            .. atomic.Initializers.SelectMany(handler => BeginAndCall("__BeginInitializer", handler)),
            atomic.HasEnum ? null : $"__HoldUntil({Runtime.Context}.Never);",
            ScheduleNext,
        ]);
    }

    void EmitOutput()
    {
        files.BeginMethod(
            "Output, λ: the phase is about to expire.",
            "public",
            "void __Output()",
            modifier: NewIfDerived
        );
        using (code.Block())
            PhaseSwitch.Emit(code, atomic, OutputOf);

        static string[] OutputOf(PhaseDescription phase) =>
            phase.Output is { } handler ? ["__BeginOutput();", Call(handler), "__EndOutput();"] : [];
    }

    void EmitInternal()
    {
        files.BeginMethod(
            "Internal transition, δint: the phase has expired.",
            "public",
            $"void __Internal({ContextParameter})",
            modifier: NewIfDerived
        );
        using (code.Block())
        {
            PhaseSwitch.Emit(code, atomic, InternalOf);
            if (atomic.Phases.Any(phase => phase.Internal is not null))
                code.Line(ScheduleNext);
        }
    }

    string[] InternalOf(PhaseDescription phase) =>
        phase switch
        {
            { Internal: { } handler } =>
            [
                .. BeginAndCall("__BeginInternal", handler),
                EnterSuccessorUnlessPicked(phase),
            ],
            { Then: null } => [EnterSuccessor(phase)],
            _ => [EnterSuccessor(phase), "__EndTransition(context);", "return;"],
        };

    void EmitConfluent()
    {
        files.BeginMethod(
            "Confluent transition, δcon: messages arrive just as the phase expires.",
            Access.Private,
            $"void __Confluent({ContextParameter})",
            compilation: null
        );
        using (code.Block())
            PhaseSwitch.Emit(code, atomic, ConfluentOf);
    }

    string[] ConfluentOf(PhaseDescription phase)
    {
        if (phase.Confluent is not { } handler)
            return ["__Internal(context);", "__External(context);"];

        return
        [
            $"__BeginConfluent(context, handler: {handler.Number});",
            Call(handler),
            EnterSuccessorUnlessPicked(phase),
            ScheduleNext,
            "__ClearInputs();",
        ];
    }

    void EmitAppliedInternal()
    {
        files.BeginMethod(
            "What ApplyInternal() runs in a confluent handler.",
            Access.Private,
            $"void __AppliedInternal({ContextParameter})",
            compilation: null
        );
        using (code.Block())
        {
            code.Line("__BeginAppliedInternal();");
            PhaseSwitch.Emit(code, atomic, AppliedInternalOf, subject: "__Confluence.ExpiredPhase");
            code.Line(ScheduleNext);
        }
    }

    string?[] AppliedInternalOf(PhaseDescription phase)
    {
        if (phase.Confluent is null)
            return [];

        return
        [
            .. phase.Internal is { } handler ? BeginAndCall("__BeginAppliedInternal", handler) : [],
            phase.Then is null ? null : EnterSuccessorUnlessPicked(phase),
        ];
    }

    void EmitScheduleNext()
    {
        files.BeginMethod(
            "Ends a handler. If it picked a phase, the duration is read now, from the new state.",
            Access.Private,
            $"void __ScheduleNext({ContextParameter})"
        );
        code.Body(
            atomic.HasEnum ? If("__AwaitsDuration", "__HoldUntil(__DeclaredDeadline(context));") : null,
            "__EndTransition(context);"
        );
    }

    string EnterSuccessorUnlessPicked(PhaseDescription phase) => If("__AwaitsSuccessor", EnterSuccessor(phase));

    string EnterSuccessor(PhaseDescription phase)
    {
        if (phase.Then is not { } then)
            return "throw __NoSuccessor();";

        var next = atomic.Phases[then];
        return Sequence($"__Phase = (int){atomic.NameOf(next)};", $"__HoldUntil({PhaseEmitter.DeadlineOf(next)});");
    }
}
