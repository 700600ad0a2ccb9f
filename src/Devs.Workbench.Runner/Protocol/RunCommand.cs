using System.Text.Json;
using System.Text.Json.Serialization;

namespace Devs.Workbench.Protocol;

/// <summary>An order to a run. docs/workbench-api.md says which members each one takes.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RunCommand(string Do)
{
    public double? Until { get; init; }

    public double? Speed { get; init; }

    public string? By { get; init; }

    public double? Time { get; init; }

    public string? Port { get; init; }

    public string? Model { get; init; }

    public string? Field { get; init; }

    /// <summary>It is undefined if it was left out, which differs from a null.</summary>
    public JsonElement Value { get; init; }

    public string?[]? At { get; init; }

    public string? Level { get; init; }

    public string? Selected { get; init; }
}
