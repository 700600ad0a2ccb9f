using System.Text.Json;
using System.Text.Json.Serialization;

namespace Devs.Workbench.Protocol;

/// <summary>
/// How the workbench and its child talk: a line of JSON each way. The child reads a <see cref="RunRequest"/> and then
/// <see cref="Question"/>s, and writes <see cref="Notice"/>s.
/// </summary>
internal static class Wire
{
    /// <summary>Tells a notice from whatever native code may print to the same stream.</summary>
    public const string Mark = "\u0001devs ";

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            MaxDepth = 256,
        };
}

/// <param name="Number">The notice that answers repeats it.</param>
/// <param name="Command">Null asks for the outputs.</param>
internal sealed record Question(long Number, RunCommand? Command);

/// <summary>What the child says. One with no members only shows that it is alive.</summary>
internal sealed record Notice
{
    public long? Answers { get; init; }

    /// <summary>Why the question was refused.</summary>
    public string? Refusal { get; init; }

    /// <summary>Whether the refusal is due to the run's status, and not to a mistake in the question.</summary>
    public bool IsConflict { get; init; }

    public string? Outputs { get; init; }

    public string? Status { get; init; }

    public string? Error { get; init; }

    public JsonElement? Frame { get; init; }
}

internal static class RunStatus
{
    public const string Building = "building";
    public const string Paused = "paused";
    public const string Running = "running";
    public const string Finished = "finished";
    public const string Failed = "failed";
    public const string Stuck = "stuck";
    public const string Dead = "dead";
}
