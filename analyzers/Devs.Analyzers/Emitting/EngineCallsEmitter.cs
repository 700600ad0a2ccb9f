using static Devs.Analyzers.Emitting.Statement;

namespace Devs.Analyzers.Emitting;

/// <summary>Writes the plumbing through which engines reach an atomic model's DEVS functions.</summary>
internal static class EngineCallsEmitter
{
    const string ModelParameter = "global::Devs.AtomicModel model";
    const string Expires = "self.__Expires(context)";
    const string HasInput = "self.__HasInput";
    const string Internal = "self.__Internal(context);";
    const string External = "self.__External(context);";
    const int MaxPrefetchedPorts = 4;

    public static void Emit(CodeWriter code, ModelDescription model, AtomicDescription atomic)
    {
        EmitOverride(code, $"__Emit({Runtime.ContextParameter}) => __Calls.Emit(this, context);");
        EmitOverride(code, $"__Transition({Runtime.ContextParameter}) => __Calls.Transition(this, context);");
        EmitApply(code, atomic);
        EmitStaticCalls(code, model, atomic);

        code.Member(Runtime.Generated, Runtime.Inline, $"private void __Flush({Runtime.ContextParameter})");
        code.Body([
            "__ReleasePosts();",
            .. model.Ports.Where(port => !port.IsInput).Select(port => $"{port.Field}.__Flush(context);"),
        ]);

        code.Member(Runtime.Generated, Runtime.Inline, "private void __ClearInputs()");
        code.Body(atomic.Inputs.Select(input => $"{input.Port.Field}.__Clear();"));

        if (atomic is { HasConfluent: true, InheritsConfluence: false })
            EmitConfluence(code);
        foreach (var shim in atomic.Shims)
            EmitShim(code, shim);
    }

    static void EmitOverride(CodeWriter code, string method) =>
        code.Member(Runtime.Hidden, Runtime.OptimizeNoInline, $"public override void {method}");

    static void EmitApply(CodeWriter code, AtomicDescription atomic)
    {
        List<string> functions = ["Initialize", "Output", "Flush", "Internal", "External", "Confluent"];
        if (atomic.HasConfluent)
            functions.AddRange(["AppliedInternal", "AppliedExternal"]);

        EmitOverride(code, $"__Apply({Runtime.Services}::DevsFunction function, {Runtime.ContextParameter})");
        using (code.Block())
        using (code.Block("switch (function)"))
        {
            foreach (var function in functions)
            {
                var arguments = function == "Output" ? "" : "context";
                code.Line($"case {Runtime.Services}::DevsFunction.{function}: __{function}({arguments}); break;");
            }
        }
    }

    static void EmitStaticCalls(CodeWriter code, ModelDescription model, AtomicDescription atomic)
    {
        var type = model.Class.SelfName;
        var parameters = $"{ModelParameter}, {Runtime.ContextParameter}";
        code.Member(
            Runtime.HiddenState,
            $"public override global::System.Action<{Runtime.Services}::FlatLoop>? __FlatLoop => "
                + "static loop => loop.Run<__Calls>();"
        );
        code.Member(
            "// The steps of a round as static calls. The flat engine inlines them if most models are of this class.",
            Runtime.Generated
        );
        using var calls = code.Block($"private readonly struct __Calls : {Runtime.Services}::IModelCalls");
        code.Member(
            Runtime.Inline,
            $"public static bool Serves({ModelParameter}) => model.GetType() == typeof({type});"
        );
        EmitCall(
            $"Emit({parameters})",
            [If(Expires, "self.__Output();"), If("self.__IsBuffered", "self.__Flush(context);")]
        );
        EmitCall($"Transition({parameters})", TransitionOf(atomic));
        EmitCall($"Internal({parameters})", [If(Expires, Internal)]);
        EmitCall($"External({parameters})", [External]);
        EmitCall(
            $"Prefetch({ModelParameter}, {Runtime.Services}::RouteStage stage)",
            Prefetches(model.Ports.Where(port => !port.IsInput), "stage")
        );
        EmitCall(
            $"PrefetchBags({ModelParameter})",
            Prefetches(model.Ports.Where(port => port.IsInput && !port.IsArray), "")
        );

        void EmitCall(string signature, IEnumerable<string?> statements)
        {
            code.Member(Runtime.Inline, $"public static void {signature}");
            code.Body([
                $"{type} self = global::System.Runtime.CompilerServices.Unsafe.As<{type}>(model);",
                .. statements,
            ]);
        }
    }

    static string?[] TransitionOf(AtomicDescription atomic)
    {
        if (atomic.RunsProcesses)
            return atomic.Inputs.Count == 0
                ? [If(Expires, Internal)]
                : [If(HasInput, External), ElseIf(Expires, Internal)];
        if (!atomic.HasConfluent)
            return [If(Expires, Internal), atomic.Inputs.Count == 0 ? null : If(HasInput, External)];

        return
        [
            If($"!{Expires}", If(HasInput, External)),
            ElseIf(HasInput, "self.__Confluent(context);"),
            Else(Internal),
        ];
    }

    static IEnumerable<string> Prefetches(IEnumerable<PortDescription> ports, string arguments) =>
        ports.Take(MaxPrefetchedPorts).Select(port => $"self.{port.Field}.__Prefetch({arguments});");

    static void EmitConfluence(CodeWriter code)
    {
        code.Member(Runtime.Generated, Runtime.NotInDebugger, $"private {Runtime.Services}::Confluence __confluence;");
        code.Member(
            Runtime.HiddenState,
            $"protected override ref {Runtime.Services}::Confluence __Confluence => ref __confluence;"
        );
    }

    static void EmitShim(CodeWriter code, HandlerShim shim)
    {
        var handler = shim.Handler;
        var value = handler.Has(HandlerForm.ByReference) ? $"in {shim.Payload} value" : $"{shim.Payload} value";
        var parameters = List(
            handler.Has(HandlerForm.Indexed) ? "int index" : null,
            handler.Has(HandlerForm.Bag) ? $"global::System.ReadOnlySpan<{shim.Payload}> bag" : null,
            handler.Has(HandlerForm.Value) ? value : null
        );
        code.Member(
            "// A derived model calls the handler through this.",
            Runtime.HiddenIfVisible(shim.Access),
            Runtime.Inline,
            $"{shim.Access} void {shim.Name}({parameters}) => {DispatchEmitter.Call(handler)}"
        );
    }
}
