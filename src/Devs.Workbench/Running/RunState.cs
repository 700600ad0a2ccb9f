using System.Text.Json;
using System.Text.Json.Serialization;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

internal sealed record RunSummary(string Id, string Model, string Status, long Version);

/// <summary>A run as the routes give it.</summary>
internal sealed record RunState(string Id, string Model, string Status, long Version)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Error { get; init; }

    public IReadOnlyList<string> Console { get; init; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? Frame { get; init; }

    [JsonIgnore]
    public bool IsResting => Status is RunStatus.Paused or RunStatus.Finished or RunStatus.Failed or RunStatus.Dead;
}
