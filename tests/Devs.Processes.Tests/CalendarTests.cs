using Devs.Library;
using Devs.Processes.Tests.Support;

namespace Devs.Processes.Tests;

/// <summary>The runs start on Saturday 27 March 2027 in Berlin, whose clocks skip from 02:00 to 03:00 that night.</summary>
public partial class CalendarTests
{
    static readonly DateTime Saturday = new(2027, 3, 27);

    [Fact]
    public void ASpanIsElapsedTimeAndADateGoesByTheClocks() =>
        Assert.Equal(
            "span@1.5, skipped@26, Monday@47",
            Play(async s =>
            {
                await s.Hold(TimeSpan.FromMinutes(90));
                s.Say("span");
                await s.HoldUntil(Saturday.AddHours(26.5));
                s.Say("skipped");
                await s.HoldUntil(Saturday.AddDays(2));
                s.Say(s.GetDate().DayOfWeek);
            })
        );

    [Fact]
    public void AModelNamesItsRosterSoThatNoOutputReplacesIt()
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, "hour,staff\n8,1\n");
        var desk = new RosteredDesk(WeeklyPattern.FromFile(path, "staff"));
        File.Delete(path);

        Assert.Equal([path], ((Inspection.IReadsFiles)desk).Files);
    }

    [Fact]
    public void ADateBeforeTheStartIsRefused() =>
        Assert.Contains(
            "is before the run starts",
            Assert.Throws<SimulationException>(() => Play(async s => await s.HoldUntil(Saturday.AddDays(-1)))).Message
        );

    // Monday is a holiday, and Tuesday 08:00 is three days and eight hours on, less the hour that was skipped.
    [Fact]
    public void AResourceFollowsAWeeklySchedule()
    {
        var hours = new WeeklyPattern().Add(Weekdays.MondayToFriday, 8, 16, 1);
        var clerk = new Resource(Schedule.Weekly(hours.WithHolidays(new DateOnly(2027, 3, 29))))
        {
            AtShiftEnd = ShiftEnd.Interrupt,
        };

        var log = Play(async s =>
        {
            using var claim = await clerk.Seize();
            s.Say("seized");
            s.Say(await s.TryHold(10));
        });

        Assert.Equal("seized@79, 2@87", log);
    }

    [Fact]
    public void TheCapacityAtTheStartIsThatOfTheStartDate()
    {
        var guard = new Resource(Schedule.Weekly(new WeeklyPattern().Add(Weekdays.Saturday, 0, 6, 3)));

        var log = Play(async s =>
        {
            s.Say(guard.Capacity);
            await s.Hold(6);
            s.Say(guard.Capacity);
        });

        Assert.Equal("3@0, 0@6", log);
    }

    static string Play(Func<Stage, SimTask> process)
    {
        var stage = new Stage(process);
        new Simulator(stage, new() { Calendar = RunCalendar.Hours.StartingAt(Saturday, "Europe/Berlin") }).Run();
        return string.Join(", ", stage.Log);
    }

    [Atomic]
    sealed partial class RosteredDesk(WeeklyPattern roster) : ProcessModel
    {
        readonly Resource staff = new(Schedule.Weekly(roster));

        [Process]
        async SimTask Serve() => await staff.Use(1);
    }
}
