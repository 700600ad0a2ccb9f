namespace Devs.Calendars;

/// <summary>
/// The clocks of a time zone from a moment on, as a list of their changes. Unlike a <see cref="TimeZoneInfo"/>, it can
/// be stored, and read on a machine that does not know the zone.
/// </summary>
internal sealed class ZoneClock
{
    const int YearsCopied = 100;

    // No offset is as long as this, and no zone changes its clocks twice within it.
    static readonly TimeSpan Margin = TimeSpan.FromDays(2);

    readonly DateTimeOffset[] changes;

    public ZoneClock(string name, DateTimeOffset start, DateTimeOffset[] changes)
    {
        CheckYear(start.DateTime);
        var previous = start;
        foreach (var change in changes)
        {
            if (change <= previous)
                throw new ArgumentException("The changes of the clocks must follow the start, in order.");
            previous = change;
        }

        Name = name;
        Start = start;
        this.changes = changes;
        Latest = changes.Length == 0 ? DateTime.MaxValue - (2 * Margin) : start.UtcDateTime.AddYears(YearsCopied);
    }

    /// <summary>The last moment, in UTC, whose date is known.</summary>
    public DateTime Latest { get; }

    /// <summary>Says where the dates end, for an error.</summary>
    public string Limit =>
        changes.Length == 0
            ? "Dates end with the year 9999."
            : Invariant($"The clocks of {Name} are known for {YearsCopied} years; start a longer run in UTC.");

    public string Name { get; }

    public DateTimeOffset Start { get; }

    public IReadOnlyList<DateTimeOffset> Changes => changes.AsReadOnly();

    public static TimeZoneInfo Find(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
            return zone;
        throw new ArgumentException(
            $"This machine knows no time zone '{name}'. Use a name such as Europe/Berlin. "
                + "On Windows, a program with InvariantGlobalization knows only the names that tzutil /l lists."
        );
    }

    public static ZoneClock Of(TimeZoneInfo zone, DateTime localStart)
    {
        CheckYear(localStart);
        var before = new DateTimeOffset(localStart.Ticks, TimeSpan.Zero) - Margin;
        var wider = new ZoneClock(zone.Id, Shown(zone, before), [.. ChangesOf(zone, before)]);
        var start = wider.ShownAt(wider.OnlyMomentOf(localStart));
        return new(zone.Id, start, Array.FindAll(wider.changes, change => change > start));
    }

    public static string Text(DateTime date) => Invariant($"{date:yyyy-MM-dd HH:mm:ss}");

    public bool Agrees(ZoneClock? other) =>
        other is not null
        && Start.EqualsExact(other.Start)
        && changes.Length == other.changes.Length
        && changes.Zip(other.changes).All(pair => pair.First.EqualsExact(pair.Second));

    public DateTimeOffset After(TimeSpan elapsed) => ShownAt(Start.ToUniversalTime() + elapsed);

    /// <summary>The moments at which the clocks show a date: none if they skip it, and two if they repeat it.</summary>
    public List<DateTimeOffset> MomentsOf(DateTime date)
    {
        var (earlier, later) = OffsetsAround(date);
        TimeSpan[] offsets = earlier == later ? [earlier] : [earlier, later];
        var moments = offsets.Select(offset => new DateTimeOffset(date.Ticks, offset));
        return [.. moments.Where(moment => ShownAt(moment).Offset == moment.Offset)];
    }

    public DateTimeOffset OnlyMomentOf(DateTime date)
    {
        if (date.Kind == DateTimeKind.Utc)
            return date;

        CheckKnown(date);
        return MomentsOf(date) switch
        {
            [var only] => only,
            [var first, var second] => throw new ArgumentException(
                $"{Text(date)} comes twice in {Name}, since the clocks go back; "
                    + Invariant($"give it the offset {first:zzz} for the first or {second:zzz} for the second.")
            ),
            _ => throw new ArgumentException(
                $"{Text(date)} does not exist in {Name}, since the clocks go forward; "
                    + "correct it, or give it the offset of the clock that it was read from."
            ),
        };
    }

    public DateTimeOffset FirstMomentAt(DateTime date)
    {
        CheckKnown(date);
        var (earlier, later) = OffsetsAround(date);
        var byEarlier = new DateTimeOffset(date.Ticks, earlier);
        if (OffsetAt(byEarlier) == earlier)
            return byEarlier;

        // By the old offset, a skipped date lies just after the change that skips it.
        var byLater = new DateTimeOffset(date.Ticks, later);
        return OffsetAt(byLater) == later ? byLater : changes[IndexOfLastChange(byEarlier)];
    }

    static void CheckYear(DateTime start)
    {
        if (start.Year is < 1000 or > 9000)
            throw new ArgumentException(
                Invariant($"A run starts between the years 1000 and 9000, not in {start.Year}.")
            );
    }

    static DateTimeOffset Shown(TimeZoneInfo zone, DateTimeOffset moment) => moment.ToOffset(zone.GetUtcOffset(moment));

    // A zone's rules have another form on each operating system, but all of them can give the offset at a moment.
    static IEnumerable<DateTimeOffset> ChangesOf(TimeZoneInfo zone, DateTimeOffset from)
    {
        var end = from.AddYears(YearsCopied) + (3 * Margin);
        var step = TimeSpan.FromDays(6);
        for (var day = new DateTimeOffset(from.Date, TimeSpan.Zero); day < end; day += step)
        {
            var offset = zone.GetUtcOffset(day);
            if (offset == zone.GetUtcOffset(day + step))
                continue;

            var (unchanged, changed) = (0L, (long)step.TotalSeconds);
            while (changed - unchanged > 1)
            {
                var middle = (unchanged + changed) / 2;
                if (zone.GetUtcOffset(day + TimeSpan.FromSeconds(middle)) == offset)
                    unchanged = middle;
                else
                    changed = middle;
            }

            var change = Shown(zone, day + TimeSpan.FromSeconds(changed));
            if (change > from)
                yield return change;
        }
    }

    void CheckKnown(DateTime date)
    {
        if (date < DateTime.MinValue + Margin)
            throw new ArgumentException($"{Text(date)} is outside the calendar.");
        if (date > Latest)
            throw new ArgumentException($"{Text(date)} is outside the calendar. {Limit}");
    }

    (TimeSpan Earlier, TimeSpan Later) OffsetsAround(DateTime date)
    {
        var roughly = new DateTimeOffset(date.Ticks, TimeSpan.Zero);
        return (OffsetAt(roughly - Margin), OffsetAt(roughly + Margin));
    }

    DateTimeOffset ShownAt(DateTimeOffset moment) => moment.ToOffset(OffsetAt(moment));

    TimeSpan OffsetAt(DateTimeOffset moment)
    {
        var last = IndexOfLastChange(moment);
        return last < 0 ? Start.Offset : changes[last].Offset;
    }

    int IndexOfLastChange(DateTimeOffset moment)
    {
        var index = Array.BinarySearch(changes, moment);
        return index >= 0 ? index : ~index - 1;
    }
}
