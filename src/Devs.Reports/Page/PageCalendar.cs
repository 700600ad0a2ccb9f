using static Devs.Reports.Page.PageJson;

namespace Devs.Reports.Page;

/// <summary>A run's calendar for times.js, in milliseconds since 1970. The page needs no knowledge of time zones.</summary>
internal static class PageCalendar
{
    public static Members? Of(RunCalendar? calendar)
    {
        if (calendar is null)
            return null;

        var members = new Members
        {
            ["unit"] = calendar.UnitSymbol,
            ["milliseconds"] = calendar.Unit.TotalMilliseconds,
        };
        if (calendar.Start is not { } start)
            return members;

        members["start"] = start.ToUnixTimeMilliseconds();
        members["zone"] = calendar.TimeZone;
        members["offsets"] = calendar
            .ClockChanges.Prepend(start)
            .Select(change => Row(change.ToUnixTimeMilliseconds(), change.Offset.TotalMilliseconds));
        return members;
    }
}
