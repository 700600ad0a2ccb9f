namespace Devs.Library.Weeks;

/// <summary>The amounts of a pattern through each day. It never changes, so runs on several threads can share it.</summary>
internal sealed class DayProfiles
{
    readonly Step[][] ordinaryWeek;

    // The holidays and the dates that have periods of their own, and the day after each, into which a night may run.
    readonly Dictionary<int, Step[]> specialDays;

    public DayProfiles(Period[] periods, int[] holidays)
    {
        var usual = Array.FindAll(periods, period => !period.HasDate);
        var dated = periods.Where(period => period.HasDate).ToLookup(period => period.DayNumber);
        ordinaryWeek = [.. Enumerable.Range(7, 7).Select(day => Sum(OnWeekday(day - 1), OnWeekday(day)))];
        specialDays = holidays
            .Concat(dated.Select(day => day.Key))
            .SelectMany(day => new[] { day, day + 1 })
            .Distinct()
            .ToDictionary(day => day, day => Sum(OnDate(day - 1), OnDate(day)));
        LastSpecialDay = specialDays.Keys.DefaultIfEmpty().Max();

        var amounts = ordinaryWeek.Concat(specialDays.Values).SelectMany(steps => steps, (_, step) => step.Amount);
        (Min, Max) = (amounts.Min(), amounts.Max());

        IEnumerable<Period> On(Weekdays kind) => usual.Where(period => period.Days.HasFlag(kind));

        IEnumerable<Period> OnWeekday(int day) => On(Period.WeekdayOf(day));

        IEnumerable<Period> OnDate(int day)
        {
            if (dated.Contains(day))
                return dated[day];
            return Array.BinarySearch(holidays, day) >= 0 ? On(Weekdays.Holiday) : OnWeekday(day + 7);
        }
    }

    /// <summary>The least amount that the pattern ever has.</summary>
    public double Min { get; }

    /// <summary>The greatest amount that the pattern ever has.</summary>
    public double Max { get; }

    /// <summary>The number of the day after which every week is an ordinary one.</summary>
    public int LastSpecialDay { get; }

    /// <summary>The steps of a day. The first is at midnight.</summary>
    public Step[] Of(int dayNumber) => specialDays.GetValueOrDefault(dayNumber) ?? OfUsual(dayNumber % 7);

    /// <summary>The steps of a day of an ordinary week, in which Monday is day 0.</summary>
    public Step[] OfUsual(int weekday) => ordinaryWeek[weekday];

    static Step[] Sum(IEnumerable<Period> yesterday, IEnumerable<Period> today)
    {
        var overnight = yesterday.Select(period => period with { From = TimeSpan.Zero, To = period.To - Period.Day });

        // A roster may have a row for each person, but it has few different shifts.
        var periods = today
            .Concat(overnight)
            .GroupBy(period => (period.From, period.To))
            .Select(alike => (alike.Key.From, alike.Key.To, Amount: alike.Sum(period => period.Amount)))
            .ToList();
        var changes = periods
            .SelectMany(period => new[] { period.From, period.To })
            .Append(TimeSpan.Zero)
            .Where(time => time >= TimeSpan.Zero && time < Period.Day);
        return [.. changes.Distinct().Order().Select(time => new Step(time, AmountAt(time)))];

        double AmountAt(TimeSpan time) =>
            periods.Where(period => period.From <= time && time < period.To).Sum(period => period.Amount);
    }

    /// <summary>An amount, and the time of day from which it holds.</summary>
    public readonly record struct Step(TimeSpan From, double Amount);
}
