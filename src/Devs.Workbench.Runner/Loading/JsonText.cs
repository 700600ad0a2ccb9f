using System.Text.Json;
using Devs.Hosting.Events;

namespace Devs.Workbench.Runner.Loading;

internal static class JsonText
{
    /// <summary>A value of a request as the cell of an events file, so that one reader serves both.</summary>
    public static string CellOf(JsonElement? value) =>
        value?.ValueKind switch
        {
            null or JsonValueKind.Undefined or JsonValueKind.Null => "",
            JsonValueKind.String => value.Value.GetString()!,
            _ => value.Value.GetRawText(),
        };

    public static object? Read(this PayloadReader reader, Type type, JsonElement value) =>
        value.ValueKind == JsonValueKind.Null && !type.IsValueType
            ? null
            : reader.Read(type, CellOf(value), Numerals.Plain);
}
