using Devs.Experiments;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests;

public class CheckpointTests
{
    [Theory]
    [InlineData(Semantics.Parallel, false)]
    [InlineData(Semantics.Parallel, true)]
    [InlineData(Semantics.Classic, false)]
    [InlineData(Semantics.Classic, true)]
    public void A_run_that_is_broken_again_and_again_goes_as_the_unbroken_one(Semantics semantics, bool grows)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var (random, expected, actual) = (new Random(seed), new List<(double, int)>(), new List<(double, int)>());
            var unbroken = Start(expected);
            var sim = Start(actual);
            while (sim.Now < 40)
            {
                for (var steps = random.Next(25); steps > 0; steps--)
                    Assert.Equal(unbroken.Step(), sim.Step());
                var nest = new Nest(2, grows);
                sim = SimulatorCheckpoints.RestoreCheckpoint(
                    nest,
                    FileOf(sim),
                    new() { Engine = random.Next(3) == 0 ? EngineKind.Reference : EngineKind.Flat }
                );
                sim.Observe(nest.Out, (time, value) => actual.Add((time, value)));
            }

            Assert.Equal(expected, actual);
            Assert.Equal((unbroken.Now, unbroken.Transitions), (sim.Now, sim.Transitions));

            Simulator Start(List<(double, int)> log)
            {
                var nest = new Nest(2, grows);
                var started = new Simulator(nest, new() { Seed = seed, Semantics = semantics });
                started.Observe(nest.Out, (time, value) => log.Add((time, value)));
                for (var input = 0; input < 30; input++)
                    started.Inject(nest.In, input, at: input * 7 % 10 * 4);
                return started;
            }
        }
    }

    [Theory]
    [InlineData(EngineKind.Fused, EngineKind.Reference)]
    [InlineData(EngineKind.Flat, EngineKind.Fused)]
    public void Stock_models_go_on_on_another_engine(EngineKind before, EngineKind after)
    {
        var (shop, restored) = (new Shop(1), new Shop(1));
        var sim = new Simulator(shop, new() { Seed = 5, Engine = before });
        sim.RunUntil(100.123456789012);
        var second = SimulatorCheckpoints.RestoreCheckpoint(restored, FileOf(sim), new() { Engine = after });

        Assert.Equal((sim.Now, after), (second.Now, second.Engine));
        sim.RunUntil(500);
        second.RunUntil(500);
        Assert.Equal(
            (shop.Tills.Wait.Mean, shop.Tills.Busy.Mean),
            (restored.Tills.Wait.Mean, restored.Tills.Busy.Mean)
        );
    }

    [Fact]
    public void A_cell_space_comes_back_with_its_waiting_changes()
    {
        var (board, restored) = (new CellSpace<bool, Life>(5, 5), new CellSpace<bool, Life>(5, 5));
        board[2, 1] = board[2, 2] = board[2, 3] = true;
        var sim = new Simulator(board);
        sim.RunUntil(1.5);
        SimulatorCheckpoints.RestoreCheckpoint(restored, FileOf(sim)).RunUntil(3);

        Assert.Equal(
            [7, 12, 17],
            restored.States.ToArray().Index().Where(cell => cell.Item).Select(cell => cell.Index)
        );
    }

    [Fact]
    public void A_cell_space_comes_back_with_the_changes_of_a_sweep()
    {
        var board = new CellSpace<bool, Life>(60, 60);
        var random = new Random(1);
        board.Fill(_ => random.Next(3) == 0);
        var sim = new Simulator(board);
        sim.RunUntil(3.5);

        var restored = new CellSpace<bool, Life>(60, 60);
        SimulatorCheckpoints.RestoreCheckpoint(restored, FileOf(sim)).RunUntil(10);
        sim.RunUntil(10);

        Assert.Equal(board.States, restored.States);
        Assert.Equal((board.Changes, board.Evaluations), (restored.Changes, restored.Evaluations));
    }

    [Fact]
    public void Ordinary_state_needs_no_code()
    {
        Assert.Equal(
            (1.5m, "a\uD800", DayOfWeek.Friday, (int?)3, (int?)null, TimeSpan.FromDays(1)),
            Copy((1.5m, "a\uD800", DayOfWeek.Friday, (int?)3, (int?)null, TimeSpan.FromDays(1)))
        );
        Assert.Equal(
            new[,]
            {
                { "a", null },
                { "c", "d" },
            },
            Copy(
                new[,]
                {
                    { "a", null },
                    { "c", "d" },
                }
            )
        );
        Assert.Equal([3, 2, 1], Copy(new Stack<int>([1, 2, 3])));
        Assert.Equal([new Circle(1), 2, "x"], Copy(new LinkedList<object>([new Circle(1), 2, "x"])));
        Assert.True(Copy(default(System.Collections.Immutable.ImmutableArray<int>)).IsDefault);
        Assert.Equal([1, 2], Copy<IReadOnlyList<int>>([1, 2]));
        Assert.Equal([1, 2], Copy(System.Collections.Immutable.ImmutableList.Create(1, 2)));
        Assert.Equal([2, 1], Copy(new SortedSet<int>([1, 2], Comparer<int>.Create((a, b) => b - a))));
        Assert.Equal(1, Copy(new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 })["A"]);
        Assert.Contains(new Circle(2), Copy(new HashSet<Shape> { new Circle(2) }));
        Assert.Same(Circle.Unit, Copy<Shape>(Circle.Unit));
        Assert.Equal(new Random(3).Next(), Copy(new Random(3)).Next());
        Assert.Equal(3, Copy<Func<double, double>>(Math.Sqrt)(9));
    }

    [Fact]
    public void An_object_that_a_static_keeps_comes_back_as_itself_and_is_never_written()
    {
        Kinds.Vip.Load = 1;
        Assert.Same(Kinds.Vip, Copy(Kinds.Vip));
        Assert.Same(Kinds.Shapes[1], Copy(Kinds.Shapes[1]));

        var saved = FileOf(new(new Holder<Link>(Kinds.Vip)));
        Kinds.Vip.Load = 2;
        var refusal = Assert.Throws<CheckpointException>(() => new Holder<Link>(null).RestoreCheckpoint(saved));

        Assert.Matches(@"Holder.*\.Value .*Kinds\.Vip.* was 1, and is 2 here, in Link\.Load", refusal.Message);
        Assert.Equal(2, Kinds.Vip.Load);
    }

    [Fact]
    public void A_hash_set_will_fill_its_holes_as_it_would_have()
    {
        HashSet<string> set = ["a", "b", "c", "d", "e"];
        set.ExceptWith(["b", "d", "a"]);
        var copy = Copy(set);

        set.UnionWith(["w", "x", "y", "z"]);
        copy.UnionWith(["w", "x", "y", "z"]);
        Assert.Equal(set.ToList(), copy.ToList());
    }

    [Fact]
    public void Long_chains_keep_their_sharing_and_cycles()
    {
        var last = new Link();
        last.Next = Enumerable.Range(1, 99_999).Aggregate(last, (next, _) => new Link { Next = next });

        var copy = Copy(last);

        Assert.Same(copy, Enumerable.Range(0, 100_000).Aggregate(copy, (link, _) => link.Next));
        Assert.NotSame(last, copy);
    }

    [Fact]
    public void State_that_cannot_be_saved_is_refused_by_name_and_nothing_is_written()
    {
        object[] values =
        [
            new MemoryStream(),
            new List<object> { new Link { Next = new Link { Load = new System.Diagnostics.Stopwatch() } } },
            new Action(Console.WriteLine),
            new Shop(1),
            (nint)1,
        ];
        using var stream = new MemoryStream();

        var messages = values
            .Select(value =>
                Assert
                    .Throws<CheckpointException>(() =>
                        SimulatorCheckpoints.SaveCheckpoint(new Simulator(new Holder<object>(value)), stream)
                    )
                    .Message
            )
            .ToList();

        Assert.All(messages, message => Assert.Matches(@"^Holder.*\.Value cannot be saved: it holds a", message));
        Assert.Matches("Stopwatch.*in Link.Load", messages[1]);
        Assert.Equal(0, stream.Length);
    }

    [Fact]
    public void Another_model_is_refused()
    {
        var sim = new Simulator(new Shop(3));

        Assert.Contains(
            "Shop.Tills.Servers was 3, and is 2 here",
            Assert
                .Throws<CheckpointException>(() => SimulatorCheckpoints.RestoreCheckpoint(new Shop(2), FileOf(sim)))
                .Message
        );
        Assert.Contains(
            "another model",
            Assert
                .Throws<CheckpointException>(() =>
                    SimulatorCheckpoints.RestoreCheckpoint(new Nest(0, false), FileOf(sim))
                )
                .Message
        );
    }

    [Fact]
    public void Every_cut_and_every_changed_byte_is_noticed()
    {
        var bytes = FileOf(new(new Holder<int[]>([1, 2]))).ToArray();

        for (var at = 0; at < bytes.Length; at++)
        {
            Assert.Throws<CheckpointException>(() =>
                SimulatorCheckpoints.RestoreCheckpoint(new Holder<int[]>(null), new MemoryStream(bytes[..at]))
            );
            Assert.Throws<CheckpointException>(() =>
                SimulatorCheckpoints.RestoreCheckpoint(
                    new Holder<int[]>(null),
                    new MemoryStream([.. bytes[..at], (byte)(bytes[at] ^ 0x41), .. bytes[(at + 1)..]])
                )
            );
        }
    }

    [Theory]
    [InlineData("System.IO.FileInfo")]
    [InlineData("Xunit.FactAttribute")]
    [InlineData("System.Collections.Generic.List`1[Xunit.FactAttribute]")]
    [InlineData("Devs.Checkpoints.Tests.Shop")]
    public void A_file_with_a_right_checksum_cannot_name_any_type_it_likes(string type)
    {
        var run = Files.CheckpointFile.Read(
            FileOf(new(new Holder<object>(new Circle(1)))),
            new Holder<object>(null),
            new(null)
        );
        run.Models[0].State.Members[0] = new("Value", new Checkpoints.Saved.SavedObject(type));
        using var edited = new MemoryStream();
        Files.CheckpointFile.Write(edited, run);
        edited.Position = 0;

        Assert.Contains(
            "not allowed",
            Assert.Throws<CheckpointException>(() => new Holder<object>(null).RestoreCheckpoint(edited)).Message
        );
    }

    static class Kinds
    {
        public static readonly Link Vip = new();
        public static readonly Shape[] Shapes = [new Circle(7), new Circle(8)];
    }

    abstract record Shape;

    sealed record Circle(double Radius) : Shape
    {
        public static readonly Circle Unit = new(1);
    }

    sealed class Link
    {
        public Link Next;
        public object Load;
    }
}
