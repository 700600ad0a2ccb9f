namespace Devs.Library.Weeks;

/// <summary>Estimates a rate for each hour of each kind of day: its arrivals, over the time that it was observed.</summary>
internal static class HourlyRates
{
    public static Period[] Of(IEnumerable<double> arrivals, double until, RunCalendar calendar, int[] holidays)
    {
        var times = arrivals.Order().ToArray();
        if (times is [var first, ..] && !(first >= 0 && times[^1] <= until))
            throw new ArgumentException(Invariant($"Every arrival must lie between 0 and {until}."), nameof(until));

        var hours = new SortedDictionary<(Weekdays Day, int Hour), (double Arrivals, double Time)>();
        var start = calendar.DateOf(0).DateTime;
        var last = calendar.DateOf(until).DateTime.AddHours(2);
        var counted = 0;
        for (var hour = start.Date.AddHours(start.Hour); hour < last; hour = hour.AddHours(1))
        {
            // Summer time makes one hour of a year last no time, and another twice as long.
            var from = calendar.FirstTimeAt(hour);
            var to = Math.Min(until, calendar.FirstTimeAt(hour.AddHours(1)));
            if (to <= from)
                continue;

            var before = counted;
            while (counted < times.Length && (times[counted] < to || to == until))
                counted++;

            var dayNumber = DateOnly.FromDateTime(hour).DayNumber;
            var day = Array.BinarySearch(holidays, dayNumber) >= 0 ? Weekdays.Holiday : Period.WeekdayOf(dayNumber);
            var sum = hours.GetValueOrDefault((day, hour.Hour));
            hours[(day, hour.Hour)] = (sum.Arrivals + counted - before, sum.Time + to - from);
        }

        var days = Enumerable.Range(0, 7).Select(Period.WeekdayOf);
        CheckCovered([.. hours.Keys], holidays.Length == 0 ? days : days.Append(Weekdays.Holiday));
        var anHour = calendar.ToUnits(TimeSpan.FromHours(1));
        return
        [
            .. hours.Select(hour => new Period(
                hour.Key.Day,
                DayNumber: 0,
                TimeSpan.FromHours(hour.Key.Hour),
                TimeSpan.FromHours(hour.Key.Hour + 1),
                hour.Value.Arrivals * anHour / hour.Value.Time
            )),
        ];
    }

    // An hour that was never observed would pass for one in which nobody comes.
    static void CheckCovered(HashSet<(Weekdays, int)> observed, IEnumerable<Weekdays> days)
    {
        foreach (var day in days)
        {
            for (var hour = 0; hour < 24; hour++)
            {
                if (!observed.Contains((day, hour)))
                    throw new ArgumentException(
                        Invariant($"The history has no {day} at {hour:00}:00, so the rate of that hour is unknown. ")
                            + (
                                day == Weekdays.Holiday
                                    ? "If nobody comes on holidays, add them afterwards with WithHolidays."
                                    : "It must cover a whole week, closed hours included."
                            )
                    );
            }
        }
    }
}
