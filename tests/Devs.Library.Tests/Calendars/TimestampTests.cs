using static Devs.Library.Tests.Calendars.Berlin;

namespace Devs.Library.Tests.Calendars;

public class TimestampTests
{
    // Tuesday 23 March at 14:30 is 38.5 hours after the start.
    [Theory]
    [InlineData("2027-03-23 14:30")]
    [InlineData("2027-03-23T14:30:00.000")]
    [InlineData("2027-03-23T13:30:00Z")]
    [InlineData("2027-03-23 09:30:00-04:00")]
    [InlineData("2027/3/23 14:30")]
    [InlineData("23.03.2027 14:30")]
    [InlineData("23.03.27 14:30")]
    [InlineData("23/03/2027 14:30")]
    [InlineData("3/23/2027 2:30 PM")]
    [InlineData("3/23/27 2:30\u202Fp.m.")]
    [InlineData("23-Mar-27 14:30")]
    [InlineData("Tuesday, March 23rd, 2027 2:30 pm")]
    public void A_timestamp_reads_as_people_write_it(string timestamp) =>
        Assert.Equal([38.5], Times($"Front desk\n\nid;Time\n1;{timestamp}\n"));

    [Fact]
    public void The_date_may_have_a_column_of_its_own() => Assert.Equal([38.5], Times("date,time\n2027-03-23,14:30\n"));

    [Fact]
    public void Other_dates_or_an_option_settle_the_order()
    {
        const int FirstOfApril = (10 * 24) - 1;

        Assert.Equal([24, FirstOfApril], Times("id,time\n1,01/04/2027\n2,23/03/2027\n"));
        Assert.Equal([24, FirstOfApril], Times("id,time\n1,04/01/2027\n2,03/23/2027\n"));
        Assert.Equal([FirstOfApril], Times("id,time\n1,04/01/2027\n", new() { DateOrder = DateOrder.MonthDayYear }));
    }

    [Theory]
    [InlineData("04/05/2027", "B2 can mean 2027-05-04 or 2027-04-05; write it year first, or set SpreadsheetOptions")]
    [InlineData("23/03/2027\n2,03/24/2027", "have day and month in different orders")]
    [InlineData("2027-03-28 02:30", "does not exist in Europe/Berlin")]
    [InlineData("2027-10-31 02:30", "comes twice in Europe/Berlin")]
    [InlineData("2027-03-21 10:00", "is before the run starts")]
    [InlineData("2027-02-30 10:00", "B2 is not a date")]
    [InlineData("9999-12-31", "B2 is not a date")]
    [InlineData("46469.6", "format the column as dates")]
    [InlineData("14:30", "has no date")]
    public void An_unclear_timestamp_is_refused_with_its_cell(string timestamp, string problem)
    {
        var fault = Assert.Throws<InvalidDataException>(() => Times($"id,time\n1,{timestamp}\n"));

        Assert.Contains("in cell B2", fault.Message);
        Assert.Contains(problem, fault.Message);
    }

    [Fact]
    public void An_option_lets_a_skipped_time_through() =>
        Assert.Equal([146], Times("id,time\n1,2027-03-28 02:30\n", new() { GuessAtClockChanges = true }));

    [Theory]
    [InlineData("service", "1,5")]
    [InlineData("service (s)", "90")]
    [InlineData("Service [h]", "0,025")]
    [InlineData("service", "0:01:30")]
    [InlineData("service (m:ss)", "1:30")]
    public void A_duration_comes_in_the_unit_of_the_calendar(string header, string cell)
    {
        using var file = new DataFile($"id;{header}\n1;{cell}\n");

        var minutes = Spreadsheet.Read(file.Path, "service", RunCalendar.Minutes, row => row.Duration("service"));

        Assert.Equal(1.5, Assert.Single(minutes), 12);
    }

    [Theory]
    [InlineData("service", "1:30", "hours and minutes, or minutes and seconds")]
    [InlineData("service", "-1", "is negative")]
    [InlineData("service (Std)", "2", "names no unit of time that is known")]
    public void An_unclear_duration_is_refused(string header, string cell, string problem)
    {
        using var file = new DataFile($"id;{header}\n1;{cell}\n");

        var fault = Assert.Throws<InvalidDataException>(() =>
            Spreadsheet.Read(file.Path, "service", RunCalendar.Minutes, row => row.Duration("service"))
        );

        Assert.Contains(problem, fault.Message);
    }

    [Fact]
    public void A_workbook_gives_its_dates_durations_and_numbers()
    {
        using var file = DataFile.Workbook(
            (
                "Log",
                [
                    ["March"],
                    ["Time", "Stay", "Size"],
                    [Date("2027-03-23 14:30"), TimeSpan.FromHours(25.5), 1.234],
                ]
            )
        );

        var rows = Spreadsheet.Read(file.Path, "time", Spring, row =>
            (row.Time("time"), row.Duration("stay"), row.Number("size"))
        );

        Assert.Equal([(38.5, 25.5, 1.234)], rows);
    }

    [Fact]
    public void Of_several_sheets_that_fit_one_must_be_named()
    {
        using var file = DataFile.Workbook(
            (
                "Monday",
                [
                    ["time"],
                    [Date("2027-03-22 08:00")],
                ]
            ),
            (
                "Tuesday",
                [
                    ["time"],
                    [Date("2027-03-23 08:00")],
                ]
            )
        );

        Assert.Contains("'Monday', 'Tuesday'", Assert.Throws<InvalidDataException>(() => Times(file)).Message);
        Assert.Equal([32], Times(file, new() { Worksheet = "tuesday" }));
    }

    [Fact]
    public void Dates_that_Excel_may_have_swapped_are_refused()
    {
        using var file = DataFile.Workbook(
            (
                "Log",
                [
                    ["time"],
                    [Date("2027-12-04 08:00")],
                    ["13/04/2027 08:00"],
                ]
            )
        );

        Assert.Contains("Excel may have swapped", Assert.Throws<InvalidDataException>(() => Times(file)).Message);
    }

    [Fact]
    public void A_file_that_is_no_workbook_is_refused()
    {
        using var file = new DataFile("time\n1\n", "data.xlsx");

        Assert.Contains("is no workbook", Assert.Throws<InvalidDataException>(() => Times(file)).Message);
    }

    [Fact]
    public void A_replay_refuses_a_run_with_another_calendar()
    {
        using var file = new DataFile("time\n2027-11-01\n");
        var replay = Replay.FromFile(file.Path, "time", Spring, _ => 0);

        var fault = Assert.Throws<SimulationException>(() => new Simulator(replay, new() { Calendar = Autumn }).Run());

        Assert.Contains("use one calendar", fault.Message);
    }

    [Fact]
    public void A_replay_of_timestamps_cannot_join_a_run_late()
    {
        using var file = new DataFile("time\n2027-03-23\n");
        var board = new Board();
        var sim = new Simulator(board, new() { Calendar = Spring });
        sim.RunUntil(5);

        var fault = Assert.Throws<SimulationException>(() =>
        {
            board.Add(Replay.FromFile(file.Path, "time", Spring, _ => 0));
            sim.Run();
        });

        Assert.Contains("cannot join later", fault.Message);
    }

    static double[] Times(string text, SpreadsheetOptions? options = null)
    {
        using var file = new DataFile(text);
        return Times(file, options);
    }

    static double[] Times(DataFile file, SpreadsheetOptions? options = null)
    {
        var replay = Replay.FromFile(file.Path, "time", Spring, _ => 0, options);
        var sim = new Simulator(replay, new() { Calendar = Spring });
        var items = sim.Record(replay.Out);
        sim.Run();
        return [.. items.Select(item => item.Time)];
    }
}
