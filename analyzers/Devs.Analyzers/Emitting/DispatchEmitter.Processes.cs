using static Devs.Analyzers.Emitting.Statement;

namespace Devs.Analyzers.Emitting;

// The DEVS functions of a process model. It has no phases: its scheduler runs what is due, and gives the deadline.
internal sealed partial class DispatchEmitter
{
    const string ProcessCalls = $"{Runtime.Services}::ProcessCalls";
    const string Settle = $"__HoldUntil({ProcessCalls}.Settle(this));";

    static string ProcessCall(string step, params string[] arguments) =>
        $"{ProcessCalls}.{step}({List(["this", .. arguments])});";

    static string[] InTransition(params string?[] statements) =>
        [
            ProcessCall("Enter"),
            $"try\n{{\n    {Sequence(statements).Replace("\n", "\n    ")}\n}}",
            $"finally\n{{\n    {ProcessCall("Leave")}\n}}",
            "__EndTransition(context);",
        ];

    void EmitProcessModel()
    {
        files.BeginMethod(
            "The initial state. The processes that start here first run in the next round.",
            Access.Private,
            $"void __Initialize({ContextParameter})",
            compilation: null
        );
        code.Body([
            "__BeginInitialize();",
            .. InTransition([
                ProcessCall("Initialize"),
                .. atomic.Inputs.Where(input => input.IsReceived).Select(input => OpenInboxes(input.Port)),
                .. atomic.Initializers.SelectMany(handler => BeginAndCall("__BeginInitializer", handler)),
                "__HoldUntil(context.Now);",
            ]),
        ]);

        files.BeginMethod(
            "Output, λ: none, since processes post.",
            "public",
            "void __Output()",
            modifier: NewIfDerived
        );
        code.Body([]);

        files.BeginMethod(
            "Internal transition, δint: timers ring, and the processes run until each waits again.",
            "public",
            $"void __Internal({ContextParameter})",
            modifier: NewIfDerived
        );
        code.Body([
            "__BeginInternal();",
            .. InTransition(
                $"ulong next = {ProcessCalls}.Settle(this);",
                Nest("while (__TryGoStraightOn(context, next))", $"next = {ProcessCalls}.SettleNext(this);"),
                "__HoldUntil(next);"
            ),
        ]);

        files.BeginMethod(
            "External transition, δext: timers that are due ring, then the messages arrive, and patience ends last.",
            "public",
            $"void __External({ContextParameter})",
            compilation: null,
            modifier: NewIfDerived
        );
        code.Body([
            "__BeginExternal();",
            .. InTransition([ProcessCall("RingTimers"), .. ProcessDeliveries(), "__BeginExternal();", Settle]),
            "__ClearInputs();",
        ]);

        files.BeginMethod(
            "Confluent transition, δcon: the external one covers it.",
            Access.Private,
            $"void __Confluent({ContextParameter})",
            compilation: null
        );
        code.Body("__External(context);");
    }

    static string OpenInboxes(PortDescription port)
    {
        var open = ProcessCall("OpenInbox", ElementOf(port));
        return port.IsArray ? Nest($"for (int index = 0; index < {port.Field}.Count; index++)", open) : open;
    }

    IEnumerable<string?> ProcessDeliveries()
    {
        foreach (var input in atomic.Inputs)
        {
            var port = input.Port;
            var statements = ProcessDeliveriesOf(input).ToArray();
            if (statements.Length == 0)
                continue;

            var next = $"{port.Field}.__NextArrival";
            yield return port.IsArray
                ? Nest($"for (int index = {next}(-1); index >= 0; index = {next}(index))", statements)
                : If($"{port.Field}.__Count != 0", statements);
        }

        if (atomic.AllInput is { } handler)
            yield return Sequence(BeginAndCall("__BeginExternal", handler));
    }

    IEnumerable<string?> ProcessDeliveriesOf(InputDescription input)
    {
        var port = input.Port;
        var element = ElementOf(port);
        var handler = input.ByPhase[0];
        if (handler is { Form: HandlerForm.Ignores })
            return [$"{element}.__Drop(context);"];

        var takesBag = handler?.Has(HandlerForm.Bag) == true;
        List<string> forEach = [.. input.Processes.SelectMany(process => BeginAndCall("__BeginExternal", process))];
        if (input.IsReceived)
            forEach.Add(ProcessCall("Keep", element, "value"));
        if (handler is not null && !takesBag)
            forEach.InsertRange(0, BeginAndCall("__BeginExternal", handler));

        List<string?> statements = [];
        if (takesBag)
        {
            statements.Add($"global::System.ReadOnlySpan<{port.Payload}> bag = {element}.__Bag;");
            statements.AddRange(BeginAndCall("__BeginExternal", handler!));
        }

        if (forEach.Count != 0)
            statements.Add(Nest($"foreach (ref readonly {port.Payload} value in {element}.__Bag)", [.. forEach]));
        return statements.Count == 0 && atomic.AllInput is null ? Unhandled(port) : statements;
    }
}
