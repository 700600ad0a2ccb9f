using Devs.Inspection;
using Devs.Processes;
using static Devs.Library.Tests.Calendars.Berlin;

namespace Devs.Library.Tests.Calendars;

public class PatternFileTests
{
    // Each has three from 08:00 to 16:00 on Monday 22 March.
    [Theory]
    [InlineData("day,from,to,staff\nMon-Fri,8,16,3\n")]
    [InlineData("\uFEFFRoster, spring\r\n\r\nDay;Start;End;Staff\r\nMo\u2013Fr;08:00;16:00;3,0\r\n;;;\r\n")]
    [InlineData("weekday,from,until,staff\n\"Weds, Mondays\",8 AM,4:00 pm,3\n")]
    [InlineData("day,time,staff\nSat to Tue,8-16,1\nweekdays,8-12,2\nMon,12:00 - 16:00,2\n")]
    [InlineData("from,to,staff\n8,16,1\n8,16,1\n8,16,1\n")]
    [InlineData("date,from,to,staff\n22/03/2027,8,16,3\n01/04/2027,0,24,9\n")]
    [InlineData("weekday,date,from,to,staff\nMon,2027-03-22,8,16,3\nMon,2027-03-29,8,16,5\n")]
    [InlineData("start,end,staff\n2027-03-22 08:00,2027-03-22 16:00,3\n")]
    public void A_roster_reads_as_people_write_it(string text)
    {
        using var file = new DataFile(text);

        AssertIsThreeFromEightToFour(WeeklyPattern.FromFile(file.Path, "staff"));
    }

    [Fact]
    public void A_workbook_has_its_own_times_of_day()
    {
        using var file = DataFile.Workbook(
            (
                "Notes",
                [
                    ["Agreed in February"],
                ]
            ),
            (
                "Roster",
                [
                    ["Front desk"],
                    [],
                    [null, "Day", "From", "To", "Staff"],
                    [null, "Mon", TimeSpan.FromHours(8), TimeSpan.FromHours(16), 3],
                    [null, Date("2027-03-23"), TimeSpan.FromHours(22), TimeSpan.FromHours(6), 1],
                ]
            )
        );

        var roster = WeeklyPattern.FromFile(file.Path, "staff");

        AssertIsThreeFromEightToFour(roster);
        Assert.Equal(1, roster.At(Date("2027-03-24 05:59")));
    }

    [Theory]
    [InlineData("hour,calls\n8.0,2.5\n9,4\n")]
    [InlineData("timestamp;calls\n22.03.2027 08:00;2,5\n22.03.2027 09:00;4\n")]
    public void A_row_may_stand_for_an_hour(string text)
    {
        using var file = new DataFile(text);

        var rates = WeeklyPattern.FromFile(file.Path, "calls");

        Assert.Equal((2.5, 9), rates.At(8, Spring));
        Assert.Equal((4, 10), rates.At(9, Spring));
    }

    [Fact]
    public void A_grid_has_a_column_for_each_kind_of_day()
    {
        using var file = new DataFile(
            "Calls\nHour;Mon-Fri;Sat;Holiday;Total;Note\n8:00;2,5;;1;3,5;2 open\n9:00-9:30;4;6;;10\n"
        );
        string[] dates = ["2027-03-22 08:30", "2027-03-26 08:30", "2027-03-27 08:30", "2027-03-27 09:29"];

        var rates = WeeklyPattern.FromGrid(file.Path).WithHolidays(new DateOnly(2027, 3, 26));

        Assert.Equal([2.5, 1, 0, 6], dates.Select(date => rates.At(Date(date))));
    }

    [Fact]
    public void A_grid_does_not_pass_over_a_day_that_it_cannot_read()
    {
        using var file = new DataFile("hour,Mo,Di\n8,1,2\n");

        var fault = Assert.Throws<InvalidDataException>(() => WeeklyPattern.FromGrid(file.Path));

        Assert.Contains("'Di' in cell C1 is not a day", fault.Message);
    }

    [Theory]
    [InlineData("day,from,to,staff\nMon,9,5,1\n", "'5' in cell C2 can end in the afternoon or on the next morning")]
    [InlineData("day,from,to,staff\nMon,8.30,16,1\n", "'8.30' in cell B2 is not a time of day")]
    [InlineData("day,from,to,staff\nDi,8,16,1\n", "'Di' in cell A2 is not a date, or a day")]
    [InlineData("day,from,to,staff\n01/02/2027,8,16,1\n", "cell A2 can mean 2027-02-01 or 2027-01-02")]
    [InlineData("day,from,to,staff\nMon,8,16,\n", "cell D2 is not a number of 0 or more")]
    [InlineData("day,from,to,staff\nMon,8,16,2\nTotal,,,2\n", "'Total' in cell A3 labels a summary")]
    [InlineData("day,from,to,staff\n", "there are no rows")]
    [InlineData("when,from,to,staff\nMon,8,16,1\n", "looks like a day; call its column day")]
    [InlineData("Tag,from,to,staff\nMontag,8,16,1\nDienstag,9,17,1\n", "if 'Tag' in cell A1 has the days")]
    [InlineData("day,from,finish,staff\nMon,8,16,1\n", "none called to")]
    [InlineData("hour,staff\n8,1\n8,2\n", "'8' in cell A3 is an hour that row 2 has too")]
    [InlineData("hour,staff\n24,1\n", "hours are counted from 0 to 23")]
    [InlineData("hour,staff\n8:30,1\n", "is not a full hour")]
    [InlineData("hour,staff\n2027-08-09,1\n2027-09-10,1\n", "Excel may have made of hours such as 8-9")]
    public void What_may_mean_something_else_is_refused(string text, string problem)
    {
        using var file = new DataFile(text);

        var fault = Assert.Throws<InvalidDataException>(() => WeeklyPattern.FromFile(file.Path, "staff"));

        Assert.Contains(problem, fault.Message);
    }

    [Fact]
    public void Models_name_the_file_so_that_no_output_replaces_it()
    {
        using var file = new DataFile("hour,staff\n8,1\n");
        var pattern = WeeklyPattern.FromFile(file.Path, "staff").WithHolidays().Add(Weekdays.Sunday, 0, 1, 1);

        IReadsFiles[] models = [new Station<int>(Schedule.Weekly(pattern), 1), new WeeklySource<int>(pattern, _ => 0)];

        Assert.All(models, model => Assert.Equal([file.Path], model.Files));
    }

    static void AssertIsThreeFromEightToFour(WeeklyPattern roster)
    {
        Assert.Equal((0, 8), roster.At(0, Spring));
        Assert.Equal((3, 16), roster.At(8, Spring));
    }
}
