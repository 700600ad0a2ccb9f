namespace Devs.Analyzers.Emitting;

/// <summary>The code with which a fused loop finds out which models are due first.</summary>
internal static class Deadlines
{
    public static string Of(FusedSender sender) => $"due{sender.Model}";

    public static string Read(FusedSender sender) =>
        sender.Posts
            ? $"ulong {Of(sender)} = {sender.Model}.__DueAt(context);"
            : $"ulong {Of(sender)} = {sender.Model}.__Deadline;";

    public static string Earliest(List<FusedSender> senders)
    {
        if (senders.Count == 1)
            return Of(senders[0]);

        var half = senders.Count / 2;
        return $"Earlier({Earliest([.. senders.Take(half)])}, {Earliest([.. senders.Skip(half)])})";
    }
}
