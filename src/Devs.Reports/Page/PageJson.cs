using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Json;

namespace Devs.Reports.Page;

/// <summary>A JSON object of the page's data. Members that are null are left out.</summary>
internal sealed class Members : Dictionary<string, object?>;

/// <summary>
/// Writes the page's data. The default encoder escapes <c>&lt;</c>, so no text can end the script element.
/// </summary>
internal static class PageJson
{
    public static object?[] Row(params object?[] items) => items;

    public static string Text(Members data)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
            Write(json, data);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case float number when float.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case JsonElement element:
                element.WriteTo(json);
                break;
            case Members members:
                json.WriteStartObject();
                foreach (var (name, member) in members.Where(member => member.Value is not null))
                {
                    json.WritePropertyName(name);
                    Write(json, member);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (var item in items)
                    Write(json, item);
                json.WriteEndArray();
                break;
            case null or double or float:
                json.WriteNullValue();
                break;
            default:
                throw new NotSupportedException($"The page has no form for {value.GetType()}.");
        }
    }
}
