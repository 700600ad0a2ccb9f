using System.Threading.Channels;
using Devs.Library;
using Devs.Thermostat;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace Devs.RealTime.Tests;

public class RealTimeTests
{
    static readonly TimeSpan Unit = TimeSpan.FromMilliseconds(10);

    readonly FakeTimeProvider clock = new();

    [Fact(Timeout = 30_000)]
    public async Task An_input_is_stamped_with_the_present_time_and_answered_on_time()
    {
        var delay = new Delay<string>(5);
        var sim = new Simulator(delay);
        var live = new RealTimeRun(sim, Unit, clock);
        var outputs = live.Outputs(delay.Out).GetAsyncEnumerator();
        var running = live.RunAsync(until: 20);

        clock.Advance(3 * Unit);
        live.Inject(delay.In, "job");
        clock.Advance(5 * Unit);
        Assert.Equal(new(8, "job"), await Next(outputs));
        Assert.False(running.IsCompleted);

        clock.Advance(12 * Unit);
        await running;
        Assert.False(await outputs.MoveNextAsync());
        Assert.Equal((20, 2), (sim.Now, live.Lateness.Rounds));
    }

    [Fact(Timeout = 30_000)]
    public async Task Lateness_is_measured_and_does_not_add_up()
    {
        var (live, ticks) = Ticking();
        _ = live.RunAsync(until: 100);

        clock.Advance(1.4 * Unit);
        await Next(ticks);
        for (var tick = 2; tick <= 50; tick++)
        {
            clock.Advance(Unit);
            Assert.Equal(tick, (await Next(ticks)).Time);
        }

        Assert.Equal(new Lateness(50, 0, 0.4 * Unit, 0.4 * Unit, 0.4 * Unit), live.Lateness);
    }

    [Fact(Timeout = 30_000)]
    public async Task Beyond_the_tolerance_it_catches_up_or_fails()
    {
        var ((patient, _), (strict, ticks)) = (Ticking(), Ticking(LatePolicy.Fail));
        List<double> late = [];
        patient.Late += (time, _) => late.Add(time);
        var (caughtUp, failed) = (patient.RunAsync(until: 14), strict.RunAsync(until: 14));

        clock.Advance(14 * Unit);

        await caughtUp;
        Assert.Equal([1, 2, 3], late);
        Assert.Equal(13 * Unit, (await Assert.ThrowsAsync<LateException>(() => failed)).Lateness);
        await Assert.ThrowsAsync<LateException>(() => Next(ticks));
    }

    [Fact(Timeout = 30_000)]
    public async Task A_run_that_has_failed_takes_no_input()
    {
        var source = new Source<long>(1, arrival => arrival.Number);
        var live = new RealTimeRun(new(source), Unit, clock) { WhenLate = LatePolicy.Fail };
        var running = live.RunAsync();
        clock.Advance(50 * Unit);

        await Assert.ThrowsAsync<LateException>(() => running);
        Assert.Throws<InvalidOperationException>(() => live.Inject(source.Stop));
    }

    [Fact(Timeout = 30_000)]
    public async Task A_pause_and_a_speed_move_the_deadlines()
    {
        var (live, ticks) = Ticking();
        _ = live.RunAsync(until: 100);

        clock.Advance(0.5 * Unit);
        live.Pause();
        clock.Advance(1000 * Unit);
        Assert.Equal(0.5, live.Now);

        live.Speed = 5;
        live.Resume();
        clock.Advance(0.1 * Unit);
        Assert.Equal((1, TimeSpan.Zero), ((await Next(ticks)).Time, live.Lateness.Max));
    }

    [Fact(Timeout = 30_000)]
    public async Task Full_queues_push_back_and_lose_nothing()
    {
        var delay = new Delay<int>(0);
        var live = new RealTimeRun(new(delay), Unit, clock) { Capacity = 2 };
        var outputs = live.Outputs(delay.Out);
        live.Inject(delay.In, -1);
        live.Inject(delay.In, -2);

        Assert.False(live.TryInject(delay.In, 0));
        Assert.Throws<InvalidOperationException>(() => live.Inject(delay.In, 0));
        var senders = Task.WhenAll(
            Enumerable.Range(0, 300).Select(value => Task.Run(() => live.InjectAsync(delay.In, value).AsTask()))
        );
        _ = live.RunAsync(until: 1);

        Assert.Equal(
            Enumerable.Range(-2, 302),
            (await outputs.Take(302).ToListAsync()).Select(output => output.Value).Order()
        );
        await senders;
    }

    [Theory(Timeout = 30_000)]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public async Task A_session_full_of_ties_and_races_replays_exactly(Semantics semantics)
    {
        var (station, again) = (Station(), Station());
        var (sim, replay) = (
            new Simulator(station, new() { Semantics = semantics }),
            new Simulator(again, new() { Semantics = semantics })
        );
        var (served, servedAgain) = (sim.Record(station.Out), replay.Record(again.Out));
        var live = new RealTimeRun(sim, Unit, clock) { Capacity = 3 };
        var running = live.RunAsync(until: 400);
        for (var item = 0; item < 600; item++)
        {
            await live.InjectAsync(station.In, item);
            clock.Advance(item % 2 * Unit);
        }
        clock.Advance(100 * Unit);
        await running;

        RealTimeRun.Replay(live.Inputs, replay);
        replay.RunUntil(400);

        Assert.Equal(served, servedAgain);
        Assert.Equal((600, sim.Transitions), (live.Inputs.Count, replay.Transitions));

        static Station<int> Station() => new(1, Distribution.Empirical([0, 1, 2])) { Capacity = 2 };
    }

    [Theory(Timeout = 30_000)]
    [InlineData(Semantics.Parallel)]
    [InlineData(Semantics.Classic)]
    public async Task A_cancelled_run_first_answers_the_inputs_that_wait_for_a_round_or_for_room(Semantics semantics)
    {
        var delay = new Delay<int>(0);
        var live = new RealTimeRun(new(delay, new() { Semantics = semantics }), Unit, clock) { Capacity = 2 };
        var outputs = live.Outputs(delay.Out);
        using var stop = new CancellationTokenSource();
        live.Pause();
        var running = live.RunAsync(cancellationToken: stop.Token);
        var senders = Enumerable.Range(1, 5).Select(value => live.InjectAsync(delay.In, value).AsTask()).ToList();

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        await Task.WhenAll(senders);
        Assert.Equal([1, 2, 3, 4, 5], (await outputs.ToListAsync()).Select(output => output.Value));
        Assert.Equal((5, 0), (live.Inputs.Count, live.WaitingInputs));
    }

    [Fact(Timeout = 30_000)]
    public async Task A_cancelled_run_answers_an_input_that_waits_for_the_nearest_tick()
    {
        var delay = new Delay<int>(0);
        var sim = new Simulator(delay, new() { TicksPerUnit = 1 });
        var answers = sim.Record(delay.Out);
        var live = new RealTimeRun(sim, Unit, clock);
        using var stop = new CancellationTokenSource();
        var running = live.RunAsync(cancellationToken: stop.Token);
        clock.Advance(0.6 * Unit);
        live.Inject(delay.In, 7);
        while (live.WaitingInputs != 0)
            await Task.Yield();

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.Equal([new(1, 7)], answers);
        Assert.Empty(sim.Warnings);
    }

    [Fact(Timeout = 30_000)]
    public async Task A_run_that_fails_warns_of_the_inputs_that_it_had_accepted()
    {
        var source = new Source<long>(1, arrival => arrival.Number);
        var sim = new Simulator(source);
        var live = new RealTimeRun(sim, Unit, clock) { WhenLate = LatePolicy.Fail };
        live.Late += (_, _) => live.Inject(source.Stop);
        var running = live.RunAsync();
        clock.Advance(50 * Unit);

        await Assert.ThrowsAsync<LateException>(() => running);
        Assert.Contains("failed before 1 accepted inputs", Assert.Single(sim.Warnings).Message);
    }

    [Fact(Timeout = 30_000)]
    public async Task An_input_that_comes_as_the_run_ends_is_answered_and_one_after_it_waits_for_the_next()
    {
        var delay = new Delay<int>(0);
        var sim = new Simulator(delay);
        var answers = sim.Record(delay.Out);
        var live = new RealTimeRun(sim, Unit, clock);
        var running = live.RunAsync(until: 1);
        live.Inject(delay.In, 1);
        clock.Advance(Unit);
        live.Inject(delay.In, 2);
        await running;

        live.Inject(delay.In, 3);
        Assert.Equal(3, live.Inputs.Count + live.WaitingInputs);
        Assert.InRange(live.WaitingInputs, 1, 2);
        await live.RunAsync(until: 1);

        Assert.Equal([new(0, 1), new(1, 2), new(1, 3)], answers);
    }

    [Fact(Timeout = 30_000)]
    public async Task After_the_end_an_input_is_reported_or_refused_and_no_sender_waits()
    {
        var delay = new Delay<int>(0);
        var sim = new Simulator(delay);
        var answers = sim.Record(delay.Out);
        var live = new RealTimeRun(sim, Unit, clock) { Capacity = 2, MaxWaitForNextRun = TimeSpan.Zero };
        await live.RunAsync(until: 0);
        Assert.Empty(sim.Warnings);

        await live.InjectAsync(delay.In, 1);
        await live.InjectAsync(delay.In, 2);
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => live.InjectAsync(delay.In, 3).AsTask());

        Assert.Contains("The run has ended", refusal.Message);
        Assert.Contains("2 inputs came after its real-time run had ended", Assert.Single(sim.Warnings).Message);

        await live.RunAsync(until: 0);
        Assert.Equal([new(0, 1), new(0, 2)], answers);
        Assert.Empty(sim.Warnings);
    }

    [Fact(Timeout = 30_000)]
    public async Task A_sender_between_two_runs_gets_room_in_the_second()
    {
        var delay = new Delay<int>(0);
        var live = new RealTimeRun(new(delay), Unit, clock) { Capacity = 1, MaxWaitForNextRun = TimeSpan.FromDays(1) };
        await live.RunAsync(until: 0);
        live.Inject(delay.In, 1);
        var sender = live.InjectAsync(delay.In, 2);

        await live.RunAsync(until: 0);
        await sender;

        Assert.Equal([1, 2], live.Inputs.Select(input => input.Value));
    }

    [Fact(Timeout = 30_000)]
    public async Task A_sender_that_waits_for_room_can_give_up()
    {
        var delay = new Delay<int>(0);
        var live = new RealTimeRun(new(delay), Unit, clock) { Capacity = 1 };
        live.Inject(delay.In, 1);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            live.InjectAsync(delay.In, 2, new(canceled: true)).AsTask()
        );
        await live.RunAsync(until: 0);

        Assert.Equal(1, Assert.Single(live.Inputs).Value);
    }

    [Theory(Timeout = 30_000), InlineData(true, 5, 79), InlineData(false, 5, 95), InlineData(true, 0, 100)]
    public async Task On_Windows_a_spin_starts_one_step_of_the_timer_earlier(bool isWindows, int spin, int sleep)
    {
        var timers = new TimerSpy();
        var live = new RealTimeRun(new(new Delay<int>(0)), Unit, timers)
        {
            Spin = TimeSpan.FromMilliseconds(spin),
            TimerStep = Alarm.StepOf(TimeProvider.System, isWindows),
        };
        var running = live.RunAsync(until: 10);

        Assert.Equal(TimeSpan.FromMilliseconds(sleep), await timers.FirstDueTime.Task);
        timers.Advance(10 * Unit);
        await running;
    }

    [Fact(Timeout = 30_000)]
    public async Task It_starts_and_stops_with_the_host()
    {
        var (live, ticks) = Ticking();
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddRealTimeRun(_ => live);
        using var host = builder.Build();

        await host.StartAsync();
        clock.Advance(Unit);
        Assert.Equal(1, (await Next(ticks)).Time);
        await host.StopAsync();

        Assert.False(await ticks.MoveNextAsync());
        Assert.Same(live, host.Services.GetRequiredService<RealTimeRun>());
    }

    [Fact]
    public void The_thermostat_switches_when_its_room_has_cooled_and_warmed()
    {
        var house = new House();
        var sim = new Simulator(house);
        var heater = sim.Record(house.Controller.Heater);
        sim.RunUntil(20);

        // It falls below 19° after 50 ln(10/9) = 5.3 minutes, is at 18.87° at 6, and passes 21° after 50 ln(11.13/9) = 10.6 more.
        Assert.Equal([new(6, true), new(17, false)], heater);
    }

    [Fact(Timeout = 30_000)]
    public async Task The_same_controller_runs_against_a_broker()
    {
        using var broker = await Broker.Start();
        var (controller, commands) = (new Controller(), Channel.CreateUnbounded<string>());
        var live = new RealTimeRun(new(controller), Unit, clock);
        using var sensor = await broker.Connect(Bridge.Heater, text => commands.Writer.WriteAsync(text).AsTask());
        var session = Task.WhenAll(await Bridge.Connect(broker, live, controller), live.RunAsync(until: 5));

        await MQTTnet.MqttClientExtensions.PublishStringAsync(sensor, Bridge.Temperature, "18.5");
        Assert.Equal("on", await commands.Reader.ReadAsync());
        clock.Advance(5 * Unit);
        Assert.Equal("off", await commands.Reader.ReadAsync());
        await session;
    }

    static async Task<Timed<T>> Next<T>(IAsyncEnumerator<Timed<T>> stream)
    {
        Assert.True(await stream.MoveNextAsync());
        return stream.Current;
    }

    (RealTimeRun, IAsyncEnumerator<Timed<long>>) Ticking(LatePolicy policy = LatePolicy.CatchUp)
    {
        var source = new Source<long>(1, arrival => arrival.Number);
        var live = new RealTimeRun(new(source), Unit, clock) { WhenLate = policy };
        return (live, live.Outputs(source.Out).GetAsyncEnumerator());
    }

    sealed class TimerSpy : FakeTimeProvider
    {
        public TaskCompletionSource<TimeSpan> FirstDueTime { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            FirstDueTime.TrySetResult(dueTime);
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
