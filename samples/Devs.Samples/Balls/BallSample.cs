//   gravity ──► ∫ speed ──► ∫ Height ──► Floor ─┬─ Falls ────► impact: the speed turns round
//                                               └─ Chatters ─► the ball comes to rest

using Devs.Library;

namespace Devs.Samples.Balls;

[Coupled]
[
    Couple(nameof(gravity.Out), nameof(speed.In)),
    Couple(nameof(speed.Out), nameof(Height.In)),
    Couple(nameof(Height.Out), nameof(Floor.In))
]
[Couple(nameof(speed.Out), nameof(impact.In)), Couple(nameof(Floor.Falls), nameof(impact.Trigger))]
[Couple(nameof(impact.Out), nameof(speed.Reset), Via = nameof(Rebound))]
[
    Couple(nameof(Floor.Chatters), nameof(gravity.Set), Via = nameof(Nothing)),
    Couple(nameof(Floor.Chatters), nameof(speed.Reset), Via = nameof(Nothing))
]
public sealed partial class Ball(double height, double restitution)
{
    public const double G = 9.81;

    [Component]
    readonly Setpoint gravity = new(-G);

    [Component]
    readonly Integrator speed = new(order: 3, quantum: 1e-6);

    [Component]
    readonly Sampler impact = new();

    [Component]
    public Integrator Height { get; } = new(order: 3, quantum: 1e-6, initial: height);

    [Component]
    public Threshold Floor { get; } = new(level: 0);

    static double Nothing(NoValue signal) => 0;

    double Rebound(double arriving) => -restitution * arriving;
}

static class BallSample
{
    public static void Run(EngineKind engine, Report report)
    {
        var ball = new Ball(height: 10, restitution: 0.8);
        var sim = report.Watch(new Simulator(ball, new() { Engine = engine }));
        var (impacts, rest) = (sim.Record(ball.Floor.Falls), sim.Record(ball.Floor.Chatters));
        sim.Run();

        // Each flight lasts 0.8 of the one before, so all of them end by (1 + 0.8) / (1 - 0.8) times the first fall.
        var fall = Math.Sqrt(2 * 10 / Ball.G);
        foreach (var bounce in new[] { 0, 1, 10 })
            report.Near(
                $"impact {bounce + 1}",
                impacts[bounce].Time,
                fall * (9 - (8 * Math.Pow(0.8, bounce))),
                within: 1e-7
            );
        report.Near("it comes to rest at", rest[0].Time, 9 * fall, within: 1e-4);
        report.That("on the floor", Math.Abs(ball.Height.Value) < 1e-6);
    }
}
