namespace Devs.Analyzers.Emitting;

// The steps of a round as static calls, which the flat engine inlines where most models are of this class.
internal sealed partial class DispatchEmitter
{
    const string ModelParameter = "global::Devs.AtomicModel model";

    void EmitCalls()
    {
        var type = model.Class.SelfName;
        code.Member(Runtime.HiddenState, $"public override global::System.Action<{Runtime.Services}::FlatLoop>? __FlatLoop => static loop => loop.Run<__Calls>();");
        code.Member(Runtime.Hidden);
        using (code.Block($"private readonly struct __Calls : {Runtime.Services}::IModelCalls"))
        {
            code.Member(Runtime.Inline, $"public static bool Serves({ModelParameter}) => model.GetType() == typeof({type});");
            EmitCall("Emit", RoundParameter, ["if (self.__Expires(round)) self.__Output();", "if (self.__IsBuffered) self.__Flush(round);"]);
            EmitCall("Transition", RoundParameter, atomic.HasConfluent
                ? ["if (!self.__Expires(round)) { if (self.__HasInput) self.__External(round); }", "else if (self.__HasInput) self.__Confluent(round);", "else self.__Internal(round);"]
                : ["if (self.__Expires(round)) self.__Internal(round);", atomic.Inputs.Count == 0 ? null : "if (self.__HasInput) self.__External(round);"]);
            EmitCall("Internal", RoundParameter, ["if (self.__Expires(round)) self.__Internal(round);"]);
            EmitCall("External", RoundParameter, ["self.__External(round);"]);
            EmitCall("Prefetch", $"{Runtime.Services}::RouteStage stage", [.. model.Ports.Where(port => !port.IsInput).Take(4).Select(port => $"self.{port.Field}.__Prefetch(stage);")]);
        }

        void EmitCall(string name, string parameter, string?[] statements)
        {
            code.Member(Runtime.Inline, $"public static void {name}({ModelParameter}, {parameter})");
            code.Body([$"var self = global::System.Runtime.CompilerServices.Unsafe.As<{type}>(model);", .. statements]);
        }
    }
}
