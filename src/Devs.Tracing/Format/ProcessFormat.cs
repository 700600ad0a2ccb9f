using System.Text.Json;
using Devs.Inspection;

namespace Devs.Tracing.Format;

/// <summary>Writes and reads the members of a <c>step</c> record.</summary>
internal static class ProcessFormat
{
    public static void Write(Utf8JsonWriter json, ProcessRecord record)
    {
        var step = record.Step;
        json.WriteString("process", step.Process);
        json.WriteWord("kind", step.Kind);
        json.WriteString("text", step.Text);
        WriteUnlessZero(json, "wait", step.Wait);
        json.WriteIfAny("resource", step.Resource);
        WriteUnlessZero(json, "units", step.Units);
        json.WriteIfAny("file", step.File);
        WriteUnlessZero(json, "line", step.Line);
        if (!record.Value.IsNull)
            json.WriteValue("value", record.Value);
        json.WriteIfSet("earlier", record.IsEarlier);
    }

    public static ProcessRecord Read(JsonElement json, TraceModel model)
    {
        if (!model.Class.HasProcesses)
            throw new FormatException($"{model.Path} has no processes");

        var step = new ProcessStep(json.Text("process"), json.Word<ProcessStepKind>("kind"), json.Text("text"))
        {
            Wait = json.Find("wait")?.AsWhole("wait") ?? 0,
            Resource = json.TextIfAny("resource"),
            Units = CountOf(json, "units"),
            File = json.TextIfAny("file"),
            Line = CountOf(json, "line"),
        };
        return new(model, step) { Value = json.Find("value")?.AsValue() ?? default, IsEarlier = json.Flag("earlier") };
    }

    static int CountOf(JsonElement json, string name) => json.Find(name)?.AsIndex(name, int.MaxValue + 1L) ?? 0;

    static void WriteUnlessZero(Utf8JsonWriter json, string name, long number)
    {
        if (number != 0)
            json.WriteNumber(name, number);
    }
}
