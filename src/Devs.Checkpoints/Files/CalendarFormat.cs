namespace Devs.Checkpoints.Files;

/// <summary>A run's calendar, with the changes of its clocks, so that it goes on alike on any machine.</summary>
internal static class CalendarFormat
{
    public static void Write(BinaryWriter writer, RunCalendar calendar)
    {
        writer.Write(calendar.UnitName);
        writer.Write(calendar.Start is not null);
        if (calendar.Start is not { } start)
            return;

        writer.Write(calendar.TimeZone!);
        writer.Write7BitEncodedInt(calendar.ClockChanges.Count);
        foreach (var moment in calendar.ClockChanges.Prepend(start))
        {
            writer.Write(moment.Ticks);
            writer.Write((short)moment.TotalOffsetMinutes);
        }
    }

    public static RunCalendar Read(BinaryReader reader)
    {
        var name = reader.ReadString();
        var unit = RunCalendar.Units.FirstOrDefault(known => known.UnitName == name)
            ?? throw CheckpointException.Damaged("its unit of time is unknown");
        if (!reader.ReadBoolean())
            return unit;

        var timeZone = reader.ReadString();
        var count = reader.Read7BitEncodedInt();
        var start = ReadMoment(reader);
        List<DateTimeOffset> changes = [];
        while (changes.Count < count)
            changes.Add(ReadMoment(reader));
        return unit.StartingAt(start, timeZone, changes);
    }

    static DateTimeOffset ReadMoment(BinaryReader reader) =>
        new(reader.ReadInt64(), TimeSpan.FromMinutes(reader.ReadInt16()));
}
