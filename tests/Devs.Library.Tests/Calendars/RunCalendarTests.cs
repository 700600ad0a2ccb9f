using static Devs.Library.Tests.Calendars.Berlin;

namespace Devs.Library.Tests.Calendars;

public class RunCalendarTests
{
    [Fact]
    public void The_weeks_in_which_the_clocks_change_have_167_and_169_hours()
    {
        Assert.Equal(167, Spring.TimeOf(Date("2027-03-29")));
        Assert.Equal(169, Autumn.TimeOf(Date("2027-11-01")));
    }

    [Theory]
    [InlineData("Europe/Berlin")]
    [InlineData("America/New_York")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("America/Santiago")]
    [InlineData("Africa/Casablanca")]
    [InlineData("Asia/Kolkata")]
    public void Dates_are_those_of_the_system(string name)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(name);
        var calendar = RunCalendar.Minutes.StartingAt(Date("2027-01-01"), zone);
        var start = new DateTimeOffset(TimeZoneInfo.ConvertTimeToUtc(Date("2027-01-01"), zone));
        var latest = DateTime.MinValue;

        for (var minute = 0; minute < 366 * 24 * 60; minute += 30)
        {
            var expected = TimeZoneInfo.ConvertTime(start.AddMinutes(minute), zone);
            Assert.True(expected.EqualsExact(calendar.DateOf(minute)), $"{expected:O}");
            if (expected.DateTime <= latest)
                continue;

            latest = expected.DateTime;
            Assert.Equal(minute, calendar.FirstTimeAt(latest));
        }
    }

    [Theory]
    [InlineData("2027-03-28 02:30", "does not exist in Europe/Berlin")]
    [InlineData("2027-10-31 02:30", "+02:00 for the first or +01:00 for the second")]
    [InlineData("2027-03-21 23:59", "is before the run starts, on Mon 2027-03-22 00:00:00")]
    [InlineData("2128-07-01", "are known for 100 years")]
    public void A_date_that_is_not_one_time_of_the_run_is_refused(string date, string problem) =>
        Assert.Contains(problem, Assert.Throws<ArgumentException>(() => Spring.TimeOf(Date(date))).Message);

    [Fact]
    public void An_alarm_rings_when_the_clocks_first_reach_it()
    {
        const int Sunday = 6 * 24;

        Assert.Equal(Sunday + 2, Spring.FirstTimeAt(Date("2027-03-28 02:30")));
        Assert.Equal(Sunday + 2.5, Autumn.FirstTimeAt(Date("2027-10-31 02:30")));
        Assert.Equal(Sunday + 4, Autumn.FirstTimeAt(Date("2027-10-31 03:00")));
    }

    [Fact]
    public void Only_clocks_that_never_change_have_dates_after_100_years()
    {
        // The Gregorian calendar repeats after 146,097 days.
        Assert.Equal(Date("2427-01-01"), RunCalendar.Days.StartingAt(Date("2027-01-01")).DateOf(146_097).DateTime);
        Assert.Throws<ArgumentOutOfRangeException>(() => Spring.DateOf(146_097 * 24));
        Assert.Equal("3506328 h", Spring.Format(146_097 * 24));
    }

    [Fact]
    public void Times_are_written_for_people()
    {
        Assert.Equal("Tue 2027-03-23 22:39:48", RunCalendar.Minutes.StartingAt(Date("2027-03-22")).Format(2799.7964));
        Assert.Equal("2799.796 min", RunCalendar.Minutes.Format(2799.7964));
        Assert.Equal("12.35 min", RunCalendar.Minutes.FormatDuration(12.3456));
        Assert.Equal("Sun 2027-10-31 02:30:00 +02:00", Autumn.Format(146.5));
        Assert.Equal("Sun 2027-10-31 02:30:00 +01:00", Autumn.Format(147.5));
    }

    [Fact]
    public void An_unknown_zone_is_refused() =>
        Assert.Contains(
            "no time zone 'Berlin'",
            Assert.Throws<ArgumentException>(() => RunCalendar.Hours.StartingAt(Date("2027-01-01"), "Berlin")).Message
        );

    [Fact]
    public void A_run_goes_by_spans_and_dates()
    {
        var source = new Source<long>(Spring.Constant(TimeSpan.FromMinutes(20)), arrival => arrival.Number);
        var sim = new Simulator(source, new() { Calendar = Spring });

        for (var step = 0; step < 10; step++)
            sim.RunFor(TimeSpan.FromMinutes(6));
        Assert.Equal((1, 3), (sim.Now, source.Created));

        sim.RunUntil(Date("2027-03-29"));
        Assert.Equal(167 * 3, source.Created);
        Assert.Equal(Date("2027-03-29"), source.GetDate().DateTime);
        Assert.Equal(1.5, source.ToUnits(TimeSpan.FromMinutes(90)));
    }

    [Fact]
    public void Distributions_of_spans_are_in_the_unit_of_the_calendar()
    {
        var (shortest, longest) = (TimeSpan.FromSeconds(30), TimeSpan.FromHours(1));

        Assert.Equal(Distribution.Exponential(0.5), RunCalendar.Minutes.Exponential(shortest));
        Assert.Equal(Distribution.Uniform(30, 3600), RunCalendar.Seconds.Uniform(shortest, longest));
        Assert.Equal(Distribution.Triangular(0, 0.5, 60), RunCalendar.Minutes.Triangular(default, shortest, longest));
    }

    [Fact]
    public void A_span_needs_a_calendar()
    {
        var sim = new Simulator(new Board());

        var fault = Assert.Throws<InvalidOperationException>(() => sim.RunFor(TimeSpan.FromHours(1)));

        Assert.Contains("Set SimulatorOptions.Calendar", fault.Message);
    }
}
