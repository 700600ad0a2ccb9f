using Devs.Analyzers.Describing;
using static Devs.Analyzers.Emitting.Statement;

namespace Devs.Analyzers.Emitting;

/// <summary>Writes the round in which one model is imminent alone and sends at most one message on each port.</summary>
internal sealed class SoloRoundEmitter(CodeWriter code, FusedSender sender)
{
    const string ClassicRules = $"typeof({Runtime.Services}::ClassicRules)";

    readonly List<FusedHop> opened = [.. sender.Outputs.Where(output => !IsDropped(sender, output))];
    readonly List<FusedHop> dropped = [.. sender.Outputs.Where(output => IsDropped(sender, output))];

    // With one port and no translation, every receiver gets the message or none does, so one test serves them all.
    bool HasOneRoute => opened is [{ Next.Count: 0 }];

    string Internal => IfExpires($"{sender.Model}.__Internal(context);");

    public static string CallOf(FusedSender sender, IEnumerable<FusedModel> inLocals)
    {
        var models = inLocals.Where(sender.Involves).Select(part => part.Field);
        return $"{NameOf(sender)}({List(["context", .. models])})";
    }

    public void Emit(bool isInlined, IEnumerable<FusedModel> inLocals)
    {
        var models = inLocals.Where(sender.Involves).Select(part => $"{part.Type} {part.Field}");
        code.Member(
            $"// The round in which {sender.Path} alone is imminent. False leaves its output for the engine to route.",
            isInlined ? Runtime.Inline : Runtime.OptimizeNoInline,
            $"private bool {NameOf(sender)}({List([Runtime.ContextParameter, .. models])})",
            "    where __TRules : struct"
        );
        using (code.Block())
        {
            code.Comment("This loop never runs. The JIT profiles a method from its first call only if it has a loop.");
            code.Line("while (ProfileAtOnce) { }");
            EmitOutput();
            if (HasOneRoute)
                EmitOneRoute(opened[0]);
            else
                EmitRoutes();
            EmitTransitions();
            code.Line("return true;");
        }
    }

    // Opening a port that may hold posts takes several tests, which are wasted on one that leads nowhere.
    static bool IsDropped(FusedSender sender, FusedHop output) =>
        sender.Posts
        && output.Next.Count == 0
        && !sender.Receivers.SelectMany(receiver => receiver.Deliveries).Any(delivery => delivery.Hop == output.Name);

    static string NameOf(FusedSender sender) => $"RoundOf{sender.Model}<__TRules>";

    static string Outbox(FusedHop hop) => $"outbox{hop.Name}";

    static string Has(string hop) => $"has{hop}";

    static string Value(string hop) => $"value{hop}";

    static string Take(FusedHop output) => $"{Outbox(output)}.TryTake(out {output.Payload} {Value(output.Name)})";

    static string HasAny(FusedReceiver receiver) =>
        string.Join(" | ", receiver.Deliveries.Select(delivery => Has(delivery.Hop)).Distinct());

    static IEnumerable<FusedHop> AndLater(FusedHop hop) => hop.Next.SelectMany(AndLater).Prepend(hop);

    // A model that has posted is imminent even if its phase has not expired.
    string IfExpires(string statement) =>
        sender.Posts ? If($"{sender.Model}.__Expires(context)", statement) : statement;

    void EmitOutput()
    {
        var open = sender.Posts ? "__OpenAfterPosts" : "__Open";
        code.Member("// Output. An open port holds its messages.");
        foreach (var output in opened)
            code.Line($"{Runtime.Services}::Outbox<{output.Payload}> {Outbox(output)} = {output.Source}.{open}();");
        code.Line(IfExpires($"{sender.Model}.__Output();"));

        if (sender.Outputs.Count != 0)
        {
            var needsRouting = opened
                .Select(output => $"{Outbox(output)}.NeedsRouting")
                .Concat(dropped.Select(output => $"!{output.Source}.__TryDrop(context)"));
            code.Line($"if ({string.Join(" || ", needsRouting)})");
            code.Body([
                "// A port holds several messages, or is observed.",
                .. opened.Select(output => $"{Outbox(output)}.Close();"),
                "return false;",
            ]);
        }

        if (sender.Posts)
            code.Line($"{sender.Model}.__ReleasePosts();");
    }

    void EmitOneRoute(FusedHop output)
    {
        code.Member($"if (!{Take(output)})");
        code.Body("// Nothing was sent.", "context.Count(transitions: 1, messages: 0);", Internal, "return true;");
        code.Line($"context.Count(transitions: {1 + sender.Receivers.Count}, messages: 1);");
    }

    void EmitRoutes()
    {
        code.Member("// Routing. Taking a message closes its port, and all are closed before any translation runs.");
        code.Lines(opened.Select(output => $"bool {Has(output.Name)} = {Take(output)};"));
        foreach (var hop in opened.SelectMany(output => output.Next).SelectMany(AndLater))
            code.Lines([$"bool {Has(hop.Name)} = false;", $"{hop.Payload} {Value(hop.Name)} = default;"]);

        code.Line("int transitions = 1, messages = 0;");
        foreach (var output in opened)
            code.Line(If(Has(output.Name), ["messages++;", .. Translations(output)]));
        foreach (var alike in sender.Receivers.GroupBy(HasAny))
            code.Line(If(alike.Key, $"transitions += {alike.Count()};"));
        code.Line("context.Count(transitions, messages);");
    }

    static IEnumerable<string> Translations(FusedHop hop)
    {
        foreach (var next in hop.Next)
        {
            yield return $"{Has(next.Name)} = {next.Source}({Value(hop.Name)}, out {Value(next.Name)});";
            if (next.Next.Count != 0)
                yield return If(Has(next.Name), [.. Translations(next)]);
        }
    }

    void EmitTransitions()
    {
        var earlier = sender.Receivers.TakeWhile(receiver => receiver.Slot < sender.Slot).ToList();
        if (earlier.Count == 0)
        {
            code.Member("// Transitions.", Internal);
        }
        else
        {
            code.Member(
                "// Transitions. Classic DEVS puts the sender first, and Parallel DEVS keeps declaration order."
            );
            code.Line(If($"typeof(__TRules) == {ClassicRules}", Internal));
            earlier.ForEach(EmitReceiver);
            code.Line(If($"typeof(__TRules) != {ClassicRules}", Internal));
        }

        foreach (var receiver in sender.Receivers.Skip(earlier.Count))
            EmitReceiver(receiver);
    }

    void EmitReceiver(FusedReceiver receiver)
    {
        foreach (var delivery in receiver.Deliveries)
        {
            var value = Value(delivery.Hop);
            var index = delivery.Index is { } number ? Code.Of(number) : null;
            var statement = receiver.TakesCalls
                ? $"{receiver.Model}.{delivery.Target}({List(index, $"in {value}", "context")});"
                : $"{delivery.Target}.__Put({value});";
            if (delivery.Bag is { } bag)
                statement = Sequence($"{bag}.__Put({value});", statement, $"{bag}.__Clear();");
            EmitIfSent(Has(delivery.Hop), statement);
        }

        if (!receiver.TakesCalls)
            EmitIfSent(HasAny(receiver), $"{receiver.Model}.__External(context);");
    }

    void EmitIfSent(string condition, string statement) =>
        code.Line(HasOneRoute ? statement : If(condition, statement));
}
