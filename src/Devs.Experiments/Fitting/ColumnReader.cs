using Devs.Csv;
using Devs.Library.Spreadsheets;

namespace Devs.Experiments.Fitting;

/// <summary>Reads what to fit from a column of numbers, of durations such as 0:05:30, or of timestamps.</summary>
internal sealed class ColumnReader
{
    const double NotableShortfall = 0.02;

    // How Excel stores the first days of these years.
    const double SerialOf2000 = 36_526;
    const double SerialOf2050 = 54_789;

    readonly string name;
    readonly FitOptions options;
    readonly Table table;
    readonly TimeCells cells;
    readonly int column;
    readonly string title;
    readonly List<string> notes = [];

    public ColumnReader(string path, string name, FitOptions options)
    {
        this.name = name;
        this.options = options;
        table = new(path, [name], options.Spreadsheet.Worksheet);
        cells = new(table, calendar: null, options.Spreadsheet);
        column = table.ColumnOf(name);
        title = $"{table.Header[column].ReplaceLineEndings(" ")} in {Path.GetFileName(path)}";
    }

    RunCalendar Unit => options.Unit ?? RunCalendar.Minutes;

    public ObservedColumn Read()
    {
        var empty = table.Rows.Count(row => row[column] == "");
        if (empty > 0)
            notes.Add(Invariant($"Left out: {empty:N0} empty {(empty == 1 ? "cell" : "cells")}."));

        // Most of the first cells decide, so that an error names the odd one.
        var first = table.Rows.Select(row => row[column]).Where(cell => cell != "").Take(9).ToList();
        bool Most(Func<string, bool> are) => 2 * first.Count(are) > first.Count;
        var hasColons = Most(cell => cell.Contains(':'));
        var areEvents = options.Gaps || options.WithinDays || column == table.Header.ColumnOf("time");
        if (Most(DateColumn.LooksLikeDate) || (hasColons && areEvents && table.Header.ColumnOf("date") >= 0))
            return ReadTimestamps();
        if (options.WithinDays || options.TimeZone is not null)
            throw Error($"{Quoted.Of(name)} has no dates, so it has neither days nor a time zone");
        return hasColons ? ReadClockTimes() : ReadNumbers();
    }

    static double[] GapsOf(IEnumerable<double> times)
    {
        // The subtraction of two large times leaves noise, which would hide what they were rounded to.
        List<double> ordered = [.. times.Order()];
        var step = Rounding.StepOf(ordered);
        var gaps = ordered.Skip(1).Zip(ordered, (next, time) => next - time);
        return [.. gaps.Select(gap => step > 0 ? Math.Round(gap / step) * step : gap)];
    }

    ObservedColumn ReadNumbers()
    {
        var written = table.Header.UnitOf(column);
        var numbers = table.Numbers(name);
        if (written is null && numbers.TrueForAll(cell => cell.Value is >= SerialOf2000 and < SerialOf2050))
            notes.Add("The numbers may be Excel's dates, which count days. If so, format the column as dates.");
        if (options.Unit is not { } wanted || written is null)
            return Durations(numbers, factor: 1, written ?? options.Unit?.UnitSymbol);

        var unit = cells.UnitOf(column)
            ?? throw Error($"{Quoted.Of(written)} cannot be converted to {wanted.UnitName}");
        return Durations(numbers, wanted.ToUnits(unit), wanted.UnitSymbol);
    }

    ObservedColumn ReadClockTimes()
    {
        var written = table.Header.UnitOf(column);
        var seconds = table.Read(column, row =>
            (options.Gaps ? ClockText.TimeOfDay(row[column]) : ClockText.DurationIn(row, column, written))?.TotalSeconds
            ?? throw new FormatException(
                $"{row.Quote(column)} is not {(options.Gaps ? "a time of day" : "a duration, such as 0:05:30")}"
            )
        );

        if (!options.Gaps && seconds.TrueForAll(cell => cell.Value is >= 3600 and <= 86_400))
            notes.Add($"The cells are read as durations. If they are times of day, {FitText.FitTheGaps}.");

        // Without dates, sorting would shuffle the days together.
        var (earlier, later) = seconds
            .Zip(seconds.Skip(1))
            .FirstOrDefault(pair => pair.Second.Value < pair.First.Value);
        if (options.Gaps && later.Line > earlier.Line)
            throw table.Sheet.Error(later.Line, "the time of day goes back; sort the rows, or give each time its date");
        return Durations(seconds, Unit.ToUnits(TimeSpan.FromSeconds(1)), Unit.UnitSymbol);
    }

    ObservedColumn ReadTimestamps()
    {
        var stamps = table.Read(column, row => cells.DateIn(row, column));
        var moments = options.TimeZone is { } zone ? InZone(stamps.Min(stamp => stamp.Value), zone) : AsWritten(stamps);
        moments.Sort();

        var pairs = moments.Zip(moments.Skip(1)).ToList();
        if (options.WithinDays)
            LeaveOutNights(pairs);
        else if (ClosesAtNight(moments))
            notes.Add("Some hours have no events. Leave out the nights with --within-days or FitOptions.WithinDays.");

        var seconds = pairs.Select(pair => (pair.Second - pair.First).TotalSeconds).ToArray();
        return Scaled(seconds, Unit.ToUnits(TimeSpan.FromSeconds(1)), Unit.UnitSymbol, areGaps: true) with
        {
            Dependence = Independence.DailyCycle(moments.ConvertAll(moment => moment.DateTime), options.WithinDays),
        };
    }

    void LeaveOutNights(List<(DateTimeOffset First, DateTimeOffset Second)> pairs)
    {
        var nights = pairs.RemoveAll(pair => pair.First.Date != pair.Second.Date);
        notes.Add(Invariant($"Left out: {nights:N0} {(nights == 1 ? "gap" : "gaps")} from one day to the next."));

        // Of Poisson arrivals, the mean gap that is seen falls short by about one part in the gaps of a day.
        var shortfall = (nights + 1.0) / pairs.Count;
        if (shortfall > NotableShortfall)
        {
            var share = shortfall < 0.25 ? Invariant($"about {100 * shortfall:F0}%") : "much";
            notes.Add($"Closing time cuts off long gaps more often than short ones, so the mean is {share} too low.");
        }
    }

    static bool ClosesAtNight(List<DateTimeOffset> moments) =>
        moments.Count > 100
        && moments[0].Date != moments[^1].Date
        && moments.DistinctBy(moment => moment.Hour).Count() <= 20;

    List<DateTimeOffset> AsWritten(List<(int Line, DateTime Value)> stamps)
    {
        var kind = stamps[0].Value.Kind;
        if (stamps.FindIndex(stamp => stamp.Value.Kind != kind) is >= 0 and var odd)
            throw table.Sheet.Error(stamps[odd].Line, "only some timestamps have an offset, so give the time zone");
        if (kind == DateTimeKind.Utc)
            notes.Add("Hours and days are those of UTC, since no time zone is given.");
        return stamps.ConvertAll(stamp => new DateTimeOffset(stamp.Value.Ticks, TimeSpan.Zero));
    }

    List<DateTimeOffset> InZone(DateTime earliest, string zone)
    {
        // It starts well before the data, at noon, when no zone changes its clocks.
        var calendar = RunCalendar.Seconds.StartingAt(new DateTime(earliest.Date.Ticks).AddHours(-36), zone);
        var placed = new TimeCells(table, calendar, options.Spreadsheet);
        return table.Read(column, row => calendar.DateOf(placed.TimeIn(row, column))).ConvertAll(read => read.Value);
    }

    ObservedColumn Durations(List<(int Line, double Value)> read, double factor, string? unit)
    {
        if (read.FindIndex(cell => !Observations.IsDuration(cell.Value)) is >= 0 and var wrong)
        {
            var row = table.Rows.Find(row => row.Line == read[wrong].Line);
            throw table.Sheet.Error(row.Line, $"{row.Quote(column)} cannot be fitted: {Observations.DurationRule}");
        }

        var values = read.Select(cell => cell.Value);
        return Scaled(options.Gaps ? GapsOf(values) : [.. values], factor, unit, options.Gaps);
    }

    ObservedColumn Scaled(double[] values, double factor, string? unit, bool areGaps)
    {
        if (values.Length < DistributionFit.MinValues)
        {
            var what = areGaps ? "gaps" : "values";
            throw Error($"{Quoted.Of(name)} has {values.Length} {what}, and a fit needs {DistributionFit.MinValues}");
        }

        return new(Array.ConvertAll(values, value => value * factor), title)
        {
            Unit = unit,
            Step = Rounding.StepOf(values) * factor,
            AreGaps = areGaps,
            Notes = notes,
        };
    }

    InvalidDataException Error(string problem) => table.Sheet.Error(table.Header.Line, problem);
}
