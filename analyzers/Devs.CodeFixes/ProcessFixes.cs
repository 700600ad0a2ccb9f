namespace Devs.CodeFixes;

/// <summary>The fixes for processes.</summary>
internal static class ProcessFixes
{
    const string SimTask = "global::Devs.Processes.SimTask";

    public static Fix WriteProcess(FixContext context, string port)
    {
        var signature = $"async {SimTask} {context.FreeName($"On{port}")}({context["parameters"]})";
        var process = context.AddMember(
            $"[global::Devs.Processes.Process(nameof({FixContext.Escaped(port)}))]",
            $"{signature} => throw new global::System.NotImplementedException();"
        );
        return new("Process", $"Write a process for {port}", process);
    }
}
