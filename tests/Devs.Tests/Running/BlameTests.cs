using System.Globalization;
using System.Runtime.CompilerServices;

namespace Devs.Tests.Running;

/// <summary>A fault names the same model, handler, port and line on every engine.</summary>
public partial class BlameTests
{
    [Theory, OnEngines]
    public void A_fault_names_the_handler_that_ran_even_after_it_has_picked_a_phase(
        EngineKind engine,
        Semantics semantics
    )
    {
        (string Handler, string Port, double Time)[] sites =
        [
            ("Prepare", null, 0),
            ("Check", null, 0),
            ("Open", "Left", 1),
            ("Note", "Right", 1),
            ("Extend", "Left", 2),
            ("Report", null, 2.5),
            ("Close", null, 2.5),
        ];
        foreach (var (handler, port, time) in sites)
        {
            var office = new Office(failingIn: handler);

            var fault = Assert.Throws<SimulationException>(() => office.On(engine, semantics).RunUntil(10));

            Assert.Equal(
                ("Office.desk", handler, port, time),
                (fault.ModelPath, fault.Handler, fault.Port, fault.Time)
            );
            Assert.Equal(new("BlameTests.cs", LineThatThrew(fault)), fault.SourcePosition.Value);
            var forPort = port is null ? "" : $" for port {port}";
            Assert.Contains(
                $": in {handler}{forPort} (BlameTests.cs, line {fault.InnerException.Message}), ",
                fault.Message
            );
        }
    }

    [Theory, OnEngines]
    public void A_fault_names_its_translation(EngineKind engine, Semantics semantics)
    {
        foreach (var via in new[] { "ToLeft", "ToRight" })
        {
            var fault = Assert.Throws<SimulationException>(() => new Office(via).On(engine, semantics).RunUntil(10));

            Assert.Equal(("Office", via, "caller.Out"), (fault.ModelPath, fault.Handler, fault.Port));
        }
    }

    [Theory, OnEngines(EngineKind.Reference, EngineKind.Flat)]
    public void A_translation_that_code_has_coupled_is_named_by_its_target(EngineKind engine, Semantics semantics)
    {
        var fault = Assert.Throws<SimulationException>(() => new Exchange().On(engine, semantics).RunUntil(10));

        Assert.Equal(("Exchange", "Lines[1]"), (fault.ModelPath, fault.Port));
        Assert.Contains("on its coupling to Exchange.Lines[1] threw DivideByZeroException", fault.Message);
        Assert.IsType<DivideByZeroException>(fault.InnerException);
    }

    [Theory, InlineData("Prefer", ""), InlineData("Take", "In"), InlineData("Finish", ""), InlineData("After", "")]
    public void A_confluent_handler_is_told_from_those_that_it_applies(string handler, string port)
    {
        var tie = new Tie(failingIn: handler);
        var sim = new Simulator(tie);
        sim.Inject(tie.In, 0, at: 1);

        var fault = Assert.Throws<SimulationException>(sim.Run);

        Assert.Equal((handler == "After" ? "Prefer" : handler, port), (fault.Handler, fault.Port ?? ""));
    }

    [Theory, InlineData("Choose", ""), InlineData("Rebuild", "second.Out")]
    public void A_fault_names_a_select_method_and_a_restructure_handler(string handler, string port)
    {
        var fault = Assert.Throws<SimulationException>(() => new Simulator(new Site(handler)).RunUntil(10));

        Assert.Equal(("Site", handler, port), (fault.ModelPath, fault.Handler, fault.Port ?? ""));
        Assert.Equal(LineThatThrew(fault), fault.SourcePosition.Value.Line);
    }

    [Theory, OnEngines]
    public void A_flood_is_the_fault_of_its_sender(EngineKind engine, Semantics semantics)
    {
        // It passes the limit within the handler, on its way to the receiver, or only when the round is counted.
        foreach (var (limit, messages) in new[] { (10_000, 100_000), (10_000, 15_000), (10, 15), (2000, 2000) })
        {
            var options = new SimulatorOptions
            {
                Engine = engine,
                Semantics = semantics,
                MaxEventsPerInstant = limit,
            };

            var fault = Assert.Throws<SimulationException>(new Simulator(new Pipe(messages), options).Run);

            Assert.Equal("Pipe.flood", fault.ModelPath);
            Assert.DoesNotContain("sink", fault.Message);
        }
    }

    [Theory, OnEngines(EngineKind.Flat, EngineKind.Reference)]
    public void A_loop_is_not_the_fault_of_the_models_that_listen_to_it(EngineKind engine, Semantics semantics)
    {
        Puppet sink = new(),
            relay = new(),
            ping = new(),
            pong = new();
        foreach (var puppet in new[] { relay, ping, pong })
            puppet.OnInput = puppet.Answer;
        var board = new Board(board =>
        {
            board.AddComponent("sink", sink);
            board.AddComponent("relay", relay);
            board.AddComponent("ping", ping);
            board.AddComponent("pong", pong);
            board.Couple(board.In, ping.In);
            board.Couple(ping.Out, pong.In);
            board.Couple(pong.Out, ping.In);
            board.Couple(pong.Out, relay.In);
            board.Couple(relay.Out, sink.In);
        });
        var sim = new Simulator(
            board,
            new()
            {
                Engine = engine,
                Semantics = semantics,
                MaxEventsPerInstant = 2000,
            }
        );
        sim.Inject(board.In, 1);

        var fault = Assert.Throws<SimulationException>(sim.Run);

        Assert.Equal("Board.ping", fault.ModelPath);
        Assert.Contains("in the loop are Board.ping, Board.pong. ", fault.Message);
    }

    [Theory, OnEngines]
    public void A_loop_of_injections_is_the_fault_of_the_root(EngineKind engine)
    {
        var show = new Show();
        var sim = new Simulator(show, new() { Engine = engine, MaxEventsPerInstant = 100 });
        sim.Observe(show.In, (_, value) => sim.Inject(show.In, value));
        sim.Inject(show.In, 1);

        Assert.Equal("Show", Assert.Throws<SimulationException>(sim.Run).ModelPath);
    }

    static int LineThatThrew(SimulationException fault) =>
        int.Parse(fault.InnerException.Message, CultureInfo.InvariantCulture);

    // Each handler that calls this fits on one line, so the line of the call is that of the declaration.
    static int Trip(string failingIn, [CallerMemberName] string handler = "", [CallerLineNumber] int line = 0) =>
        handler == failingIn ? throw new FormatException($"{line}") : 0;

    [Atomic]
    public abstract partial class Counter(string failingIn)
    {
        [InPort]
        public partial InPort<int> Left { get; }

        [Phase]
        public enum Phase
        {
            Shut,

            [HoldIn(Then = Shut)]
            Serving,
        }

        protected string FailingIn => failingIn;

        [Initialize]
        void Prepare() => Trip(FailingIn);

        [External(nameof(Left), Phase.Shut)]
        void Open() => Trip(Serve(5));

        [External(nameof(Left), Phase.Serving)]
        void Extend() => Trip(Serve(0.5));

        string Serve(double duration)
        {
            HoldIn(Phase.Serving, duration);
            return failingIn;
        }
    }

    [Atomic]
    public sealed partial class Desk(string failingIn) : Counter(failingIn)
    {
        [InPort]
        public partial InPort<int> Right { get; }

        [Initialize]
        void Check() => Trip(FailingIn);

        [External(nameof(Right))]
        void Note() => Trip(FailingIn);

        [Output(Phase.Serving)]
        void Report() => Trip(FailingIn);

        [Internal(Phase.Serving)]
        void Close() => Trip(FailingIn);
    }

    [Coupled]
    [Couple(nameof(caller.Out), nameof(desk.Left), Via = nameof(ToLeft))]
    [Couple(nameof(caller.Out), nameof(desk.Right), Via = nameof(ToRight))]
    public sealed partial class Office
    {
        [Component]
        readonly Puppet caller = new();

        [Component]
        readonly Desk desk;
        readonly string failingIn;

        public Office(string failingIn)
        {
            this.failingIn = failingIn;
            desk = new(failingIn);
            caller.SendEvery(1, 0);
        }

        int ToLeft(int value) => value + Trip(failingIn);

        int ToRight(int value) => value + Trip(failingIn);
    }

    [Coupled]
    public sealed partial class Exchange
    {
        [Component]
        readonly Puppet caller = new();

        public Exchange() => caller.SendEvery(1, 0);

        [OutPort(2)]
        public partial OutPorts<int> Lines { get; }

        [Couple]
        void Wire()
        {
            Couple(caller.Out, Lines[0], value => value + 1);
            Couple(caller.Out, Lines[1], value => 1 / value);
        }
    }

    [Atomic]
    public sealed partial class Tie(string failingIn)
    {
        [InPort]
        public partial InPort<int> In { get; }

        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Done)]
            Waiting,
            Done,
        }

        [External(nameof(In))]
        void Take() => Trip(failingIn);

        [Internal(Phase.Waiting)]
        void Finish() => Trip(failingIn);

        [Confluent(Phase.Waiting)]
        void Prefer()
        {
            Trip(failingIn);
            ApplyExternal();
            ApplyInternal();
            Trip(failingIn, "After");
        }
    }

    [Coupled]
    public sealed partial class Site
    {
        [Component]
        readonly Puppet first = new();

        [Component]
        readonly Puppet second = new();
        readonly string failingIn;

        public Site(string failingIn)
        {
            this.failingIn = failingIn;
            first.SendEvery(1, 0);
            second.SendEvery(1, 0);
        }

        [Select]
        DevsModel Choose(ReadOnlySpan<DevsModel> imminent) => imminent[Trip(failingIn)];

        [Restructure(nameof(second.Out))]
        void Rebuild() => Trip(failingIn);
    }

    [Atomic]
    public sealed partial class Flood(int messages)
    {
        [OutPort]
        public partial OutPort<int> Out { get; }

        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Done)]
            Waiting,
            Done,
        }

        [Output]
        void Pour()
        {
            for (var message = 0; message < messages; message++)
                Out.Send(message);
        }
    }

    [Coupled, Couple(nameof(flood.Out), nameof(sink.In))]
    public sealed partial class Pipe(int messages)
    {
        [Component]
        readonly Puppet sink = new();

        [Component]
        readonly Flood flood = new(messages);
    }
}
