using Devs.Processes;
using static Devs.Library.Tests.Calendars.Berlin;

namespace Devs.Library.Tests.Calendars;

public class WeeklyPatternTests
{
    static readonly DateOnly GoodFriday = new(2027, 3, 26);

    static readonly WeeklyPattern Roster = new WeeklyPattern()
        .Add(Weekdays.MondayToFriday, 8, 16, 2)
        .Add(Weekdays.MondayToFriday, 12.5, 20, 1)
        .Add(Weekdays.Thursday | Weekdays.Friday, 22, 6, 4)
        .Add(Weekdays.Holiday, 10, 14, 5)
        .Add(new DateOnly(2027, 3, 24), 9, 10, 7)
        .WithHolidays(GoodFriday);

    [Theory]
    [InlineData("2027-03-22 07:59", 0)]
    [InlineData("2027-03-22 08:00", 2)]
    [InlineData("2027-03-22 12:30", 3)]
    [InlineData("2027-03-22 16:00", 1)]
    [InlineData("2027-03-24 08:30", 0)] // A date has none of its weekday's periods.
    [InlineData("2027-03-24 09:30", 7)]
    [InlineData("2027-03-26 05:00", 4)] // Thursday's night runs on into the holiday.
    [InlineData("2027-03-26 13:00", 5)]
    [InlineData("2027-03-27 05:00", 0)] // The holiday had no night shift.
    [InlineData("2027-04-03 05:00", 4)]
    public void Periods_add_up_and_belong_to_the_day_on_which_they_begin(string date, double amount) =>
        Assert.Equal(amount, Roster.At(Date(date)));

    [Theory]
    [InlineData(true, 22, 6, 7)]
    [InlineData(false, 22, 6, 9)]
    [InlineData(true, 22, 2.5, 4)]
    [InlineData(false, 22, 2.5, 4.5)]
    public void A_night_shift_follows_the_clocks(bool isSpring, double from, double to, double hours)
    {
        const int SaturdayNight = (5 * 24) + 22;
        var night = new WeeklyPattern().Add(Weekdays.Saturday, from, to, 1);
        var calendar = isSpring ? Spring : Autumn;

        Assert.Equal((0, SaturdayNight), night.At(0, calendar));
        Assert.Equal((1, SaturdayNight + hours), night.At(SaturdayNight, calendar));

        // When the clocks go back, the shift that ended at 02:30 does not begin again.
        Assert.Equal(0, night.At(SaturdayNight + hours + 0.75, calendar).Amount);
    }

    [Fact]
    public void A_station_opens_at_eight_by_the_local_clock_after_a_long_weekend()
    {
        var hours = new WeeklyPattern().Add(Weekdays.MondayToFriday, 8, 16, 1);
        var schedule = Schedule.Weekly(hours.WithHolidays(GoodFriday, new(2027, 3, 29)));
        var garage = new Station<int>(schedule, service: 5) { AtShiftEnd = ShiftEnd.Interrupt };
        var sim = new Simulator(garage, new() { Calendar = Spring });
        var done = sim.Record(garage.Out);

        sim.Inject(garage.In, 1, at: Spring.TimeOf(Date("2027-03-25 14:00")));
        sim.Run();

        Assert.Equal("Tue 2027-03-30 11:00:00", Spring.Format(Assert.Single(done).Time));
        Assert.Equal(5.0 / ((4 * 8) + 3), garage.Utilization, 12);
    }

    [Fact]
    public void A_change_between_two_ticks_is_made_once()
    {
        var desk = new Station<int>(Schedule.Weekly(new WeeklyPattern().Add(Weekdays.EveryDay, 8.25, 15.75, 1)), 1);
        var sim = new Simulator(desk, new() { Calendar = Spring, TicksPerUnit = 1 });

        sim.RunUntil(48);

        Assert.Equal(16.0 / 24, desk.OffShiftShare, 12);
    }

    [Fact]
    public void A_schedule_knows_the_capacities_of_its_special_days()
    {
        var always = new WeeklyPattern().Add(Weekdays.EveryDay, 0, 24, 2);

        var schedule = Schedule.Weekly(always.Add(GoodFriday, 8, 16, 9));

        Assert.Equal((0, 9), (schedule.MinCapacity, schedule.MaxCapacity));
        Assert.Equal([(168, 2)], schedule.Shifts);
        Assert.Equal(2, Schedule.Weekly(always).MinCapacity);
    }

    [Fact]
    public void Half_a_server_is_refused()
    {
        var pattern = new WeeklyPattern().Add(Weekdays.Monday, 8, 16, 1.5);

        var fault = Assert.Throws<ArgumentException>(() => Schedule.Weekly(pattern));

        Assert.Contains("on Monday from 08:00 it is 1.5", fault.Message);
    }

    [Fact]
    public void A_pattern_needs_a_start_date()
    {
        DevsModel[] models = [new Station<int>(Schedule.Weekly(Roster), 1), new WeeklySource<int>(Roster, _ => 0)];

        foreach (var model in models)
        {
            var options = new SimulatorOptions { Calendar = RunCalendar.Hours };
            var fault = Assert.Throws<SimulationException>(() => new Simulator(model, options).RunUntil(1));
            Assert.Contains("the run has no start date", fault.Message);
        }
    }

    [Fact]
    public void Arrivals_are_Poisson_at_the_rate_of_their_hour_in_any_unit()
    {
        var rates = new WeeklyPattern().Add(Weekdays.EveryDay, 8, 9, 30).Add(Weekdays.EveryDay, 9, 11, 5);
        var calendar = RunCalendar.Minutes.StartingAt(Date("2027-01-01"), Zone);
        var source = new WeeklySource<long>(rates, arrival => arrival.Number);
        var sim = new Simulator(source, new() { Calendar = calendar });
        var arrivals = sim.Record(source.Out);

        sim.RunUntil(Date("2027-01-01").AddDays(1000));

        var dates = arrivals.Select(arrival => calendar.DateOf(arrival.Time).DateTime).ToList();
        var byHour = dates.CountBy(date => date.Hour).ToDictionary();
        Assert.Equal([8, 9, 10], byHour.Keys.Order());
        Checks.Near(30_000, byHour[8], share: 0.02);
        Checks.Near(5_000, byHour[10], share: 0.05);

        // The variance of a Poisson count is its mean.
        var daily = dates.CountBy(date => date.Date).Select(day => day.Value);
        Checks.Near(40, daily.Average(count => (count - 40) * (count - 40)), share: 0.15);
    }

    [Fact]
    public void Following_a_pattern_allocates_nothing()
    {
        var time = Roster.At(0, Spring).Until;
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var change = 0; change < 1000; change++)
            time = Roster.At(time, Spring).Until;

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Arrivals_end_with_the_last_dated_period()
    {
        var source = new WeeklySource<long>(new WeeklyPattern().Add(GoodFriday, 8, 9, 10_000), _ => 0);
        var sim = new Simulator(source, new() { Calendar = Spring });

        sim.Run();

        Checks.Near(10_000, source.Created);
        Assert.InRange(sim.Now, (4 * 24) + 8.99, (4 * 24) + 9);
    }

    [Fact]
    public void Rates_from_a_history_are_over_the_time_that_each_hour_was_observed()
    {
        // Two weeks have two Mondays, but one Friday that is no holiday, and one Sunday with a 02:00.
        string[] dates =
        [
            "2027-03-22 08:00",
            "2027-03-22 08:59",
            "2027-03-29 08:30",
            "2027-03-26 10:00",
            "2027-04-02 11:00",
            "2027-04-04 02:30",
        ];
        var times = dates.Select(date => Spring.TimeOf(Date(date)));

        var rates = WeeklyPattern.FromArrivals(times, Spring.TimeOf(Date("2027-04-05")), Spring, [GoodFriday]);

        Assert.Equal([1.5, 1.5, 1.5, 1, 1, 1], dates.Select(date => rates.At(Date(date))));
        Assert.Equal(0, rates.At(Date("2027-04-02 10:00")));
    }

    [Theory]
    [InlineData(120, "no Saturday at 00:00")]
    [InlineData(0.5, "Every arrival must lie between 0 and 0.5")]
    public void A_history_that_is_too_short_is_refused(double until, string problem) =>
        Assert.Contains(
            problem,
            Assert.Throws<ArgumentException>(() => WeeklyPattern.FromArrivals([1], until, Autumn)).Message
        );
}
