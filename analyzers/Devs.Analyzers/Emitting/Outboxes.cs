namespace Devs.Analyzers.Emitting;

/// <summary>The code with which a fused round takes messages from a sender's output ports.</summary>
internal static class Outboxes
{
    public static string Of(FusedHop output) => $"outbox{output.Name}";

    public static string Value(string hop) => $"value{hop}";

    public static string Open(FusedSender sender, FusedHop output)
    {
        var open = sender.Posts ? "__OpenAfterPosts" : "__Open";
        return $"{Runtime.Services}::Outbox<{output.Payload}> {Of(output)} = {output.Source}.{open}();";
    }

    public static string NeedsRouting(FusedHop output) => $"{Of(output)}.NeedsRouting";

    public static IEnumerable<string> Close(FusedSender sender) =>
        sender.Outputs.Select(output => $"{Of(output)}.Close();");

    public static string Take(FusedHop output) => $"{Of(output)}.TryTake(out {output.Payload} {Value(output.Name)})";

    /// <summary>A model that has posted is imminent even if its phase has not expired.</summary>
    public static string IfExpires(this FusedSender sender, string statement) =>
        sender.Posts ? Statement.If($"{sender.Model}.__Expires(context)", statement) : statement;
}
