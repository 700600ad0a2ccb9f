using Devs.Analyzers.Describing;
using static Devs.Analyzers.Emitting.Statement;

namespace Devs.Analyzers.Emitting;

/// <summary>Writes a coupled model's own simulator: one loop, no event queue, and couplings as direct calls.</summary>
internal static class FusionEmitter
{
    const string Simulator = "private sealed partial class __Simulator";
    const string PartsParameter = $"{Runtime.Services}::FusionParts parts";
    const string Stop = "return BetweenRounds;";

    // With more, one method would outgrow what the JIT is willing to inline into it.
    const int MaxInlinedRounds = 4;

    // With more, the models would not stay in registers.
    const int MaxInLocals = 4;

    // With more, finding the earliest deadline first takes fewer comparisons.
    const int MaxComparedDirectly = 3;

    public static void Emit(ModelWriter files, CoupledDescription model)
    {
        var fuse = $"public override {Runtime.Services}::FusedLoop? __Fuse({PartsParameter})";
        if (model.Fusion is not { } plan)
        {
            files.Behaviour.Gap();
            files.Behaviour.Comment($"This model has no loop of its own: {model.FusionObstacle}.");
            files.Plumbing.Member(Runtime.Hidden, $"{fuse} => parts.Refuse({Code.Of(model.FusionObstacle)});");
            return;
        }

        files.Plumbing.Member(Runtime.Hidden, $"{fuse} => new __Simulator(this, parts);");
        files.Plumbing.Member(Runtime.Generated);
        files.Behaviour.Member(
            "// The fused loop, which can run this model when it is the root. It runs rounds with couplings as direct",
            "// calls, and returns to the engine for any that it cannot run."
        );
        using (files.Plumbing.Block($"{Simulator} : {Runtime.Services}::FusedLoop"))
        using (files.Behaviour.Block(Simulator))
        {
            EmitSetUp(files.Plumbing, plan);

            var isInlined = plan.Senders.Count <= MaxInlinedRounds;
            var inLocals = plan
                .Models.Where(part => isInlined && plan.Senders.Any(sender => sender.Involves(part)))
                .Take(MaxInLocals)
                .ToList();
            EmitLoop(files.Behaviour, [.. plan.Senders], inLocals);
            foreach (var sender in plan.Senders)
                new SoloRoundEmitter(files.Behaviour, sender).Emit(isInlined, inLocals);
            if (plan.Senders.Count > 1)
                new TiedRoundEmitter(files.Behaviour, plan).Emit();
        }
    }

    static void EmitSetUp(CodeWriter code, FusionPlan plan)
    {
        code.Lines(plan.Models.Select(part => $"private readonly {part.Type} {part.Field};"));
        code.Lines(plan.Ports.Select(port => $"private readonly {port.Type} {port.Field};"));
        code.Member(
            "// Checks that each model is the one that the loop was written for.",
            $"public __Simulator(global::Devs.CoupledModel root, {PartsParameter})"
        );
        code.Body([
            .. plan.Models.Select(Fetch),
            .. plan.Models.SelectMany(part => part.Sizes, CheckSize),
            .. plan.Ports.Select(port =>
                $"{port.Field} = parts.Port<{port.Type}>({port.Model}, position: {port.Position});"
            ),
        ]);

        EmitEntryPoint("Parallel");
        EmitEntryPoint("Classic");

        void EmitEntryPoint(string semantics) =>
            code.Member(
                $"public override int Run{semantics}({Runtime.ContextParameter}) => "
                    + $"Run<{Runtime.Services}::{semantics}Rules>(context);"
            );
    }

    static string Fetch(FusedModel part)
    {
        var fingerprint = $"fingerprint: {Code.Of(part.Fingerprint)}";
        return part.Holder is null
            ? $"{part.Field} = parts.Expect<{part.Type}>(root, {fingerprint});"
            : $"{part.Field} = parts.Component<{part.Type}>({part.Holder}, position: {part.Position}, {fingerprint});";
    }

    static string CheckSize(FusedModel part, AssumedSize size) =>
        $"parts.ExpectSize({part.Field}, port: {Code.Of(size.Port)}, size: {Code.Of(size.Size)});";

    // The loop has no MethodImpl, so that tiered compilation profiles it and inlines the handlers that it calls most.
    static void EmitLoop(CodeWriter code, List<FusedSender> senders, List<FusedModel> inLocals)
    {
        code.Member(
            "// The JIT compiles this once for Parallel DEVS and once for Classic DEVS, which __TRules tells apart.",
            $"private int Run<__TRules>({Runtime.ContextParameter}) where __TRules : struct"
        );
        if (senders.Count == 0)
        {
            code.Body("// No component ever schedules an event.", Stop);
            return;
        }

        using var body = code.Block();
        if (inLocals.Count != 0)
            code.Comment("Locals stay in registers. The JIT would read the fields again after every store.");
        code.Lines(inLocals.Select(part => $"{part.Type} {part.Field} = this.{part.Field};"));

        using var loop = code.Block("while (true)");
        code.Lines(senders.Select(Deadlines.Read));
        if (senders.Count > MaxComparedDirectly)
        {
            var imminent = senders.Select(sender => $"({Deadlines.Of(sender)} == earliest ? 1 : 0)");
            code.Line($"ulong earliest = {Deadlines.Earliest(senders)};");
            code.Line($"bool isAlone = {string.Join(" + ", imminent)} == 1;");
        }

        code.Member("// TryBegin moves the clock, unless the run must stop or the engine has something to do first.");
        foreach (var sender in senders)
        {
            var keyword = sender == senders[0] ? "if" : "else if";
            code.Line($"{keyword} ({IsFirst(sender, senders)})");
            code.Body(
                If($"!context.TryBegin({Deadlines.Of(sender)})", Stop),
                If(
                    $"!{SoloRoundEmitter.CallOf(sender, inLocals)}",
                    $"return {sender.Slot}; // The engine routes the output of {sender.Path}, which has this slot."
                )
            );
        }

        if (senders.Count > 1)
            code.Line(
                ElseIf(
                    $"typeof(__TRules) == typeof({Runtime.Services}::ClassicRules) || !RunsTies || !{TiedRoundEmitter.Call}",
                    $"{Stop} // Several models are imminent, or none."
                )
            );
    }

    static string IsFirst(FusedSender sender, List<FusedSender> senders)
    {
        var due = Deadlines.Of(sender);
        if (senders.Count > MaxComparedDirectly)
            return $"{due} == earliest && isAlone";

        var comparisons = senders.Where(other => other != sender).Select(other => $"{due} < {Deadlines.Of(other)}");
        return string.Join(" && ", comparisons.DefaultIfEmpty("true"));
    }
}
