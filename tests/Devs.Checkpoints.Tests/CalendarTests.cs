using Devs.Experiments;
using Devs.Library;
using Devs.Processes;

namespace Devs.Checkpoints.Tests;

public partial class CalendarTests
{
    // The clocks go back on the Sunday.
    static readonly RunCalendar Calendar = RunCalendar.Hours.StartingAt(new DateTime(2027, 10, 29), "Europe/Berlin");

    [Theory, InlineData(0), InlineData(9.5), InlineData(50.5), InlineData(51.5)]
    public void A_restored_run_keeps_its_calendar_and_goes_on_alike(double savedAt)
    {
        var whole = new Surgery(Roster(), Calendar);
        var sim = new Simulator(whole, new() { Calendar = Calendar });
        sim.RunUntil(savedAt);

        var restored = new Surgery(Roster(), Calendar);
        var later = restored.RestoreCheckpoint(RoundTrip.FileOf(sim));
        sim.RunUntil(200);
        later.RunUntil(200);

        Assert.Equal(Calendar, later.Calendar);
        Assert.Equal("Europe/Berlin", later.Calendar!.TimeZone);
        Assert.Empty(later.Warnings);
        Assert.NotEqual(0, whole.Doctor.Seen);
        Assert.Equal(whole.Figures, restored.Figures);
    }

    [Fact]
    public void Another_holiday_is_another_model()
    {
        var file = RoundTrip.FileOf(new(new Station<int>(Schedule.Weekly(Roster()), 1), new() { Calendar = Calendar }));
        var other = new Station<int>(Schedule.Weekly(Roster().WithHolidays(new DateOnly(2027, 12, 25))), 1);

        Assert.Throws<CheckpointException>(() => other.RestoreCheckpoint(file));
    }

    [Fact]
    public void A_schedule_that_is_state_comes_back_whole()
    {
        var copy = RoundTrip.Copy(Schedule.Weekly(Roster()));

        Assert.Equal((0, 2), (copy.MinCapacity, copy.MaxCapacity));
        Assert.Equal(0, copy.Pattern!.At(new DateTime(2027, 11, 1, 9, 0, 0)));
        Assert.Equal(2, copy.Pattern.At(new DateTime(2027, 11, 2, 9, 0, 0)));
    }

    [Fact]
    public async Task An_experiment_resumes_with_a_pattern_that_its_runs_have_used()
    {
        var folder = Directory.CreateTempSubdirectory("devs-calendar-");
        var roster = Roster();
        try
        {
            var first = await Experiment(roster, replications: 2).RunAsync();
            var resumed = await Experiment(roster, replications: 3).RunAsync();

            Assert.Empty(first.Warnings);
            Assert.Empty(resumed.Warnings);
            var changed = Experiment(roster.WithHolidays(new DateOnly(2027, 11, 2)), replications: 3);
            await Assert.ThrowsAsync<InvalidDataException>(() => changed.RunAsync());
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        Experiment<int, Surgery> Experiment(WeeklyPattern pattern, int replications) =>
            new Experiment<int, Surgery>(_ => new(pattern, Calendar))
            {
                Points = [0],
                Replications = replications,
                Until = 200,
                Options = new() { Calendar = Calendar },
                ResultsFile = Path.Combine(folder.FullName, "runs.jsonl"),
            }.Measure("wait", surgery => surgery.Desk.Wait.Mean);
    }

    static WeeklyPattern Roster() =>
        new WeeklyPattern()
            .Add(Weekdays.MondayToFriday, 8, 16, 2)
            .Add(Weekdays.Saturday, 22, 2.5, 1)
            .WithHolidays(new DateOnly(2027, 11, 1));

    [Coupled, Couple(nameof(patients.Out), nameof(Desk.In)), Couple(nameof(Desk.Out), nameof(Doctor.In))]
    sealed partial class Surgery(WeeklyPattern roster, RunCalendar calendar)
    {
        [Component]
        readonly WeeklySource<long> patients = new(roster, arrival => arrival.Number);

        [Component]
        public Station<long> Desk { get; } =
            new(Schedule.Weekly(roster), calendar.Exponential(TimeSpan.FromMinutes(30)));

        [Component]
        public Doctor Doctor { get; } = new(roster, calendar);

        public (long, double, double, int, double) Figures =>
            (patients.Created, Desk.Wait.Mean, Desk.Utilization, Doctor.Seen, Doctor.Room.Utilization);
    }

    [Atomic]
    sealed partial class Doctor(WeeklyPattern roster, RunCalendar calendar) : ProcessModel
    {
        [InPort]
        public partial InPort<long> In { get; }

        public Resource Room { get; } = new(Schedule.Weekly(roster));

        public int Seen { get; private set; }

        [Process(nameof(In))]
        async SimTask See(long patient)
        {
            using var claim = await Room.Seize();
            await this.Hold(TimeSpan.FromMinutes(20 + (patient % 2)));
            await Hold(calendar.ToUnits(TimeSpan.FromMinutes(5)));
            Seen++;
        }
    }
}
