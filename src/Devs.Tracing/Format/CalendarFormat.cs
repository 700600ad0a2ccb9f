using System.Globalization;
using System.Text.Json;

namespace Devs.Tracing.Format;

/// <summary>The calendar in a trace's header.</summary>
internal static class CalendarFormat
{
    public static void Write(Utf8JsonWriter json, RunCalendar calendar)
    {
        json.WriteStartObject("calendar");
        json.WriteString("unit", calendar.UnitName);
        if (calendar.Start is { } start)
        {
            json.WriteString("start", start);
            json.WriteString("timeZone", calendar.TimeZone);
            json.WriteIfAny("clockChanges", calendar.ClockChanges, json.WriteStringValue);
        }

        json.WriteEndObject();
    }

    public static RunCalendar Read(JsonElement json)
    {
        var name = json.Text("unit");
        var unit = RunCalendar.Units.FirstOrDefault(known => known.UnitName == name)
            ?? throw new FormatException($"\"unit\" must be one of {string.Join(", ", RunCalendar.Units)}");
        if (json.TextIfAny("start") is not { } start)
            return unit;

        try
        {
            return unit.StartingAt(MomentOf(start), json.Text("timeZone"), json.Texts("clockChanges").Select(MomentOf));
        }
        catch (ArgumentException wrong)
        {
            throw new FormatException($"the calendar is impossible: {wrong.Message}", wrong);
        }
    }

    static DateTimeOffset MomentOf(string text) =>
        DateTimeOffset.ParseExact(text, "yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
}
