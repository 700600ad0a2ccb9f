namespace Devs.Hosting.Pausing;

/// <summary>Writes the abstract simulator's messages as the textbook does.</summary>
internal sealed class ProtocolText(RunView run)
{
    readonly ValueCapture values = new();

    public string LineOf(ProtocolMessage message)
    {
        var model = message.Model;
        var now = TimeOf(run.Tick);
        var text = message.Name switch
        {
            "*" => $"(*, {now}) to {model.ModelPath}",
            "x" => $"(x, {now}) to {Content(message)}",
            "y" => $"(y, {now}) from {Content(message)}",
            _ => $"(done, {TimeOf(message.NextTick)}) from {model.ModelPath}",
        };
        return TraceText.OneLine(text);
    }

    public TraceValue ValueOf(ProtocolMessage message)
    {
        values.Include(message.Model);
        return values.Capture(message.Value);
    }

    string TimeOf(ulong tick) => TraceText.Of(run.Scale.ToTime(tick));

    string Content(ProtocolMessage message) =>
        ValueOf(message) is { IsNull: false } value ? $"{message.Port} = {value}" : $"{message.Port}";
}
