namespace Devs.Analyzers.Emitting;

// The steps of a round as static calls, which the flat engine inlines where most models are of this class.
internal sealed partial class DispatchEmitter
{
    const string ModelParameter = "global::Devs.AtomicModel model";
    const int MostPrefetchedPorts = 4;

    void EmitCalls()
    {
        var type = model.Class.SelfName;
        code.Member(Runtime.HiddenState, $"public override global::System.Action<{Runtime.Services}::FlatLoop>? __FlatLoop => static loop => loop.Run<__Calls>();");
        code.Member(Runtime.Hidden);
        using (code.Block($"private readonly struct __Calls : {Runtime.Services}::IModelCalls"))
        {
            code.Member(Runtime.Inline, $"public static bool Serves({ModelParameter}) => model.GetType() == typeof({type});");
            EmitCall("Emit", ["if (self.__Expires(round)) self.__Output();", "if (self.__IsBuffered) self.__Flush(round);"]);
            EmitCall("Transition", atomic.HasConfluent
                ? ["if (!self.__Expires(round)) { if (self.__HasInput) self.__External(round); }", "else if (self.__HasInput) self.__Confluent(round);", "else self.__Internal(round);"]
                : ["if (self.__Expires(round)) self.__Internal(round);", atomic.Inputs.Count == 0 ? null : "if (self.__HasInput) self.__External(round);"]);
            EmitCall("Internal", ["if (self.__Expires(round)) self.__Internal(round);"]);
            EmitCall("External", ["self.__External(round);"]);
            EmitPrefetch($"Prefetch({ModelParameter}, {Runtime.Services}::RouteStage stage)", model.Ports.Where(port => !port.IsInput), "stage");
            EmitPrefetch($"PrefetchBags({ModelParameter})", model.Ports.Where(port => port.IsInput && !port.IsArray), "");
        }

        void EmitCall(string name, string?[] statements) => EmitMethod($"void {name}({ModelParameter}, {RoundParameter})", statements);

        void EmitPrefetch(string signature, IEnumerable<PortDescription> ports, string arguments) =>
            EmitMethod($"void {signature}", [.. ports.Take(MostPrefetchedPorts).Select(port => $"self.{port.Field}.__Prefetch({arguments});")]);

        void EmitMethod(string signature, string?[] statements)
        {
            code.Member(Runtime.Inline, $"public static {signature}");
            code.Body([$"var self = global::System.Runtime.CompilerServices.Unsafe.As<{type}>(model);", .. statements]);
        }
    }
}
