using Devs.Inspection;
using Devs.Library;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests;

/// <summary>A restored run has the figures of the saved one, so it has the doubts about them too.</summary>
public sealed partial class WarningTests
{
    const string Rounded = "service times were positive but rounded to zero ticks";

    [Fact]
    public void A_reported_warning_comes_back_as_it_was_and_is_not_repeated()
    {
        var gauge = new Gauge();
        var sim = new Simulator(gauge);
        sim.Inject(gauge.In, 11);
        sim.Run();

        var copy = new Gauge();
        var restored = copy.RestoreCheckpoint(FileOf(sim));
        restored.Inject(copy.In, 12);
        restored.Run();

        Assert.Equal(["Gauge: it has read 11"], restored.Warnings.Select(warning => warning.ToString()));
    }

    [Fact]
    public void A_warning_from_counts_that_are_not_state_keeps_its_time_through_several_checkpoints()
    {
        var first = Scanner().RestoreCheckpoint(FileOf(ScanUntil3()));
        first.RunUntil(8);

        var second = Scanner().RestoreCheckpoint(FileOf(first));

        var message = Assert.Single(second.Warnings).Message;
        Assert.StartsWith($"when the run was saved at time 3, 2 of 2 {Rounded}", message);
    }

    [Fact]
    public void A_newer_warning_on_the_same_subject_takes_its_place()
    {
        var scanner = Scanner();
        var restored = scanner.RestoreCheckpoint(FileOf(ScanUntil3()));
        restored.Inject(scanner.In, 3);
        restored.Run();

        Assert.StartsWith($"1 of 1 {Rounded}", Assert.Single(restored.Warnings).Message);
    }

    [Fact]
    public void A_warning_about_the_present_state_ends_with_that_state()
    {
        var gauge = new Gauge();
        var sim = new Simulator(gauge);
        sim.Inject(gauge.In, -1);
        sim.Run();

        var copy = new Gauge();
        var restored = copy.RestoreCheckpoint(FileOf(sim));
        Assert.Equal("it is below zero", Assert.Single(restored.Warnings).Message);

        restored.Inject(copy.In, 1);
        restored.Run();
        Assert.Empty(restored.Warnings);
    }

    static Station<int> Scanner() => new(servers: 1, service: 0.0001);

    static Simulator ScanUntil3()
    {
        var scanner = Scanner();
        var sim = new Simulator(scanner, new() { TicksPerUnit = 1000 });
        sim.Inject(scanner.In, 1, at: 1);
        sim.Inject(scanner.In, 2, at: 2);
        sim.RunUntil(3);
        return sim;
    }

    [Atomic]
    sealed partial class Gauge
    {
        int reading;

        [InPort]
        public partial InPort<int> In { get; }

        [Initialize]
        void Watch() => this.WarnIf("sign", () => reading < 0 ? "it is below zero" : null);

        [External(nameof(In))]
        void Read(int value)
        {
            reading = value;
            if (value > 10)
                this.Warn("range", $"it has read {value}");
        }
    }
}
