namespace Devs.Analyzers.Tests.Rules;

/// <summary>The rules for processes. Each test has a rule's hits, and then its near misses.</summary>
public class ProcessTests
{
    [Fact]
    public Task A_claim_must_be_released_on_every_path() =>
        Check(
            "DEVS026",
            "this claim is never released",
            """
            readonly Resource r = new(9);
            readonly List<Claim> kept = [];
            async SimTask Dropped() { await «r.Seize()»; _ = await «SeizeAll([r])»; _ = (await «r.Seize(patience: 1)»).IsGranted; }
            async SimTask Forgotten() { var c = await «r.Seize()»; if (c.IsGranted) await Hold(1); }
            async SimTask Assigned() { Claim c; c = await «r.Seize()»; }
            async SimTask Early(bool a, bool b) { var c = await «r.Seize()»; if (a) { c.Dispose(); return; } if (b) return; c.Dispose(); }
            async SimTask Skipped(bool a) { while (true) { var c = await «r.Seize()»; if (a) continue; c.Dispose(); } }
            async SimTask Reversed() { var c = await «r.Seize(patience: 1)»; if (!c.IsGranted) c.Dispose(); }
            void Nested() { Func<SimTask> f = async () => { await «r.Seize()»; }; async SimTask Local() { await «r.Seize()»; } Start(Local()); }
            async SimTask Grouped() { if (await Any(«r.Seize()», Hold(1)) == 0) await All(Hold(1), Any(«SeizeAll([r])»)); }

            async SimTask Raced() { var t = r.Seize(); if (await Any(t, Hold(1)) == 0) t.Result.Dispose(); await All(Keep(r.Seize())); }
            async SimTask Keep(SimTask<Claim> t) { using var c = await t; }
            async SimTask Handed() { var c = await r.Seize(); Start(Drive(c)); Start(Drive(await r.Seize())); }
            async SimTask Drive(Claim c) { using (c) await c.TakeOver(); }
            async SimTask Owners() { await All(r.Seize(), r.Seize()); while (true) await Hold(1); }
            async SimTask Using() { using var a = await r.Seize(); using (await r.Seize()) { } using (var b = await r.Seize()) { } var c = await r.Seize(); using (c) { } }
            async SimTask Refused(bool a) { var c = await r.Seize(patience: 1); if (!c.IsGranted) return; c.Dispose(); var d = await r.Seize(patience: 1); if (d.IsGranted) d.Dispose(); }
            async SimTask Noted() { var c = await r.Seize(patience: 1); var ok = c.IsGranted; if (ok) c.Dispose(); }
            async SimTask Finally(bool a) { var c = await r.Seize(); try { if (a) return; await Hold(1); } finally { c.Dispose(); } }
            async SimTask<Claim> Returned() { var c = await r.Seize(); await Hold(1); return c; }
            async SimTask Stored(bool a) { kept.Add(await r.Seize()); var c = await r.Seize(); if (a) kept.Add(c); }
            async SimTask<Action> Captured() { var c = await r.Seize(); return () => c.Dispose(); }
            async SimTask Matching(bool a) { Claim c = default; if (a) c = await r.Seize(); await Hold(1); if (a) c.Dispose(); }
            async SimTask Either(bool a) { var c = await r.Seize(); if (a) c.Dispose(); await Hold(1); if (!a) c.Dispose(); }
            async SimTask Counted() { var c = await r.Seize(); for (var i = 0; i < 3; i++) if (i == 2) c.Dispose(); }
            async SimTask Lost() { var c = await r.Seize(); if (await TryHold(1) == 0) c.Dispose(); }
            async SimTask Throws(bool a) { var c = await r.Seize(); if (a) throw new InvalidOperationException(); c.Dispose(); }
            async SimTask Owner() { await r.Seize(); while (true) await Hold(1); }
            async SimTask Closed() { await r.Seize(); await Hold(double.PositiveInfinity); }
            """
        );

    [Fact]
    public Task A_task_must_be_used() =>
        Check(
            "DEVS027",
            "this task of 'Hold' is never used",
            """
            readonly Store<int> shelf = new();
            async SimTask Run() { «Hold(1)»; _ = «Run()»; var got = «shelf.Get()»; SimTask lost = «shelf.Get()»; await Hold(1); }
            void Each(List<int> items, M? other) { items.ForEach(item => «shelf.Put(item)»); other?«.Run()»; }

            SimTask Passed() => Hold(1);
            async SimTask Used(List<int> items) { var a = Hold(1); SimTask b; b = Hold(2); Start(Run()); await All(a, b); await All(items.Select(item => Hold(item))); }
            """
        );

    [Fact]
    public Task A_task_is_used_once() =>
        Check(
            "DEVS028",
            "the task 't' has been used already",
            """
            async SimTask Twice() { var t = Hold(1); await t; await «t»; }
            async SimTask Started(bool a) { var t = TryHold(1); Start(t); if (a) await «t»; }
            async SimTask Grouped() { var t = Hold(1); await All(t, «t»); }
            async SimTask Looped() { var t = Hold(9); while (await Any(«t», Hold(1)) == 1) { } }

            async SimTask Either(bool a) { var t = Hold(1); if (a) await t; await Hold(1); if (!a) await t; }
            async SimTask Renewed(bool a) { var t = Hold(1); await t; t = a ? Hold(2) : Hold(3); await t; t = Hold(1); t = Any(t, Hold(2)); await t; }
            async SimTask Fresh(SimTask[] all) { while (Now < 9) { var t = Hold(1); await t; } foreach (var t in all) await t; }
            async SimTask Once() { var t = Hold(1); for (var i = 0; i < 3; i++) { if (i == 0) await t; } }
            async SimTask Left() { var t = Hold(1); while (true) { await t; break; } }
            async SimTask<double> Result() { var t = TryHold(1); return await Any(t, Hold(2)) == 0 ? t.Result : 0; }
            """
        );

    const string Awaits = """
        async SimTask Run() { ‹await Task.Delay(1)›; ‹await Task.Yield()›; ‹await Real()›; await Hold(1); await TryHold(1); }
        async Task Real() { ⟦await Hold(1)⟧; await Task.Delay(1); }
        async void Void() => ⟦await TryHold(1)⟧;
        async SimTask Nested() { Func<Task> real = async () => { ⟦await Hold(1)⟧; await Real(); }; await Hold(1); }
        async Task Outer() { Func<SimTask> ours = async () => await Hold(1); async SimTask Local() => await ours(); Start(Local()); await Real(); }
        """;

    [Fact]
    public Task A_process_awaits_only_tasks_of_the_simulation() =>
        Check(
            "DEVS029",
            "a process awaits a Task, for which simulated time cannot wait; use Hold",
            Marks(Awaits, "‹›", "⟦⟧"),
            "DEVS030"
        );

    [Fact]
    public Task Only_a_process_awaits_a_task_of_the_simulation() =>
        Check("DEVS030", "a function that returns Task", Marks(Awaits, "⟦⟧", "‹›"));

    [Fact]
    public Task A_wait_is_not_negative() =>
        Check(
            "DEVS031",
            "'duration' of Hold is given -1",
            """
            readonly Resource r = new(1);
            async SimTask Run() { await Hold(«-1»); await TryHold(«double.NaN»); await HoldUntil(«-2»); await r.Use(«-3», patience: «-4»); await Helper(«-5»); }
            async SimTask Both() { using var c = await SeizeAll([r], patience: «-6»); }
            async SimTask Helper(double time) => await Hold(time);

            async SimTask Sound() { await Hold(0); await Helper(1); await r.Use(1, priority: -1); await Maybe(-1); await Hold(0.3 - 0.1 - 0.2); }
            async SimTask Maybe(double time) { if (time >= 0) await Hold(time); }
            """
        );

    [Fact]
    public Task An_argument_that_becomes_a_wait_is_not_negative() =>
        Marked.CheckProcesses(
            "DEVS001",
            """
            using Devs.Processes;
            [Atomic] partial class Oven(double time, double heat) : ProcessModel { public double Heat => heat; [Process] async SimTask Bake() => await Hold(time); }
            class User { object wrong = new Oven(«-1», 1), cold = new Oven(1, -1); }
            """
        );

    [Fact]
    public Task A_loop_must_wait_or_end() =>
        Check(
            "DEVS032",
            "no time passes in this loop",
            """
            readonly Container tank = new();
            int count;
            async SimTask Always() { «while» (true) Start(Hold(1)); }
            async SimTask Bare() { «for» (;;) { foreach (var i in new[] { 1 }) break; await Hold(0); } }
            async SimTask Clock(double end) { «while» (Now < end) count++; }
            async SimTask Polls() { «while» (tank.Level < 5 && count == 0) { } }

            async SimTask Waits() { while (true) if (count > 0) await Hold(1); }
            async SimTask Breaks() { while (true) if (Rng.NextDouble() < 0.5) break; do count--; while (count > 0); while (Rng.NextDouble() < 0.5) { } }
            async SimTask CatchesUp(double next) { while (next < Now) next += 1; for (var t = 0.0; t < Now; t++) count++; while (count < Now) Add(); }
            async SimTask Yields() { while (count == 0) await Hold(0); }
            void Add() => count++;
            IEnumerable<int> Numbers() { while (true) yield return 1; }
            """
        );

    [Fact]
    public Task A_request_must_fit_the_capacity() =>
        Check(
            "DEVS033",
            "Use of 3 can never be met, since the capacity of 'pair' is at most 2",
            """
            readonly Resource pair = new(2), shifts = new(Schedule.Repeating((8, 1), (8, 3))), grown = new(1), closed = new(0);
            public Resource Given { get; init; } = new(1);
            readonly Container tank = new(10), sea = new();
            async SimTask Run() { await pair.Use(1, «3»); using var c = await shifts.Seize(«4»); await tank.Put(«11»); await tank.Get(«10.5»); await Take(pair, «5»); }
            async SimTask Take(Resource resource, int units) => await resource.Use(1, units);

            async SimTask Fits() { await pair.Use(3, 2); await shifts.Use(1, 3); await tank.Put(10); await sea.Get(1e9); await Take(shifts, 3); }
            async SimTask Grows() { grown.Capacity++; await grown.Use(1, 2); await closed.Use(1); await Given.Use(1, 2); }
            """
        );

    [Fact]
    public Task Resources_are_seized_in_one_order() =>
        Check(
            "DEVS034",
            "'Back' waits for 'a' while it holds 'b', and 'Forth' does the reverse in line 8",
            """
            [InPort] public partial InPort<int> In { get; }
            readonly Resource a = new(1), b = new(1), c = new(5), d = new(5), e = new(1), f = new(1), gate = new(1), g = new(2), h = new(1), i = new(1);
            [Process] async SimTask Forth() { using var x = await a.Seize(); await Hold(1); await b.Use(1); }
            [Process] async SimTask Back() { using (await b.Seize()) await Helper(); }
            async SimTask Helper() => await All(«a.Use(1)», Hold(1));
            [Process] async SimTask Source() { while (true) { await Hold(1); Start(Both(c, d)); Start(Both(d, c)); } }
            async SimTask Both(Resource first, Resource second) { var x = await first.Seize(); await «second.Use(1)»; x.Dispose(); }

            [Process(nameof(In))] async SimTask Plain() { using var y = await gate.Seize(); using var x = await e.Seize(); await f.Use(1); }
            [Process(nameof(In))] async SimTask Gated() { using var y = await gate.Seize(); using var x = await f.Seize(); await e.Use(1); }
            [Process(nameof(In))] async SimTask Escapes() { using var x = await f.Seize(); await e.Use(1, patience: 1); await e.Use(1, preempt: true); await Any(e.Use(1), Hold(1)); Start(e.Use(1)); }
            [Process(nameof(In))] async SimTask Released() { using (await f.Seize()) await Hold(1); await e.Use(1); var x = await f.Seize(); x.Dispose(); await e.Use(1); using var both = await SeizeAll([f, e]); }
            [Process(nameof(In))] async SimTask Refused() { using var x = await f.Seize(patience: 1); if (!x.IsGranted) await e.Use(1); }
            readonly Resource frail = new(1) { Failures = new(9, 1) };
            [Process(nameof(In))] async SimTask Breaks() { using (await frail.Seize()) await e.Use(1); using (await e.Seize()) await frail.Use(1); }
            [Process] async SimTask Spare() { using var x = await g.Seize(); await h.Use(1); }
            [Process] async SimTask Other() { using var x = await h.Seize(); await g.Use(1); }
            [Process] async SimTask Alone() { using (await h.Seize()) await i.Use(1); using (await i.Seize()) await h.Use(1); }
            """
        );

    [Fact]
    public Task A_longer_circle_of_resources_is_found_once() =>
        Check(
            "DEVS034",
            "'Third' waits for 'a' while it holds 'c', 'First' waits for 'b' in line 7 while it holds 'a', "
                + "'Second' waits for 'c' in line 8 while it holds 'b', so they can wait",
            """
            readonly Resource a = new(1), b = new(1), c = new(1), d = new(1), e = new(1), f = new(1), g = new(1), h = new(1), i = new(2);
            [Process] async SimTask First() { using (await a.Seize()) await b.Use(1); }
            [Process] async SimTask Second() { using (await b.Seize()) await c.Use(1); }
            [Process] async SimTask Third() { using (await c.Seize()) await «a.Use(1)»; }

            [Process] async SimTask Twice() { using (await d.Seize()) await e.Use(1); using (await f.Seize()) await d.Use(1); }
            [Process] async SimTask Between() { using (await e.Seize()) await f.Use(1); }
            [Process] async SimTask Left() { using (await g.Seize()) await h.Use(1); }
            [Process] async SimTask Right() { using (await h.Seize()) await i.Use(1); }
            [Process] async SimTask Spare() { using (await i.Seize()) await g.Use(1); }
            """
        );

    [Fact]
    public Task A_loop_lets_its_cancellation_pass() =>
        Check(
            "DEVS035",
            "the loop goes on after Cancel",
            """
            async SimTask All() { while (true) try { await Hold(1); } «catch» { } }
            async SimTask Typed() { while (true) try { await Hold(1); } catch (InterruptedException) { } «catch» (Exception) { continue; } }

            async SimTask Passes() { while (true) try { await Hold(1); } catch (OperationCanceledException) { throw; } catch { } }
            async SimTask Filters() { while (true) try { await Hold(1); } catch (Exception e) when (e is InterruptedException) { } }
            async SimTask Leaves() { while (true) try { await Hold(1); } catch { break; } }
            async SimTask Once() { try { await Hold(1); } catch { } while (true) { try { _ = int.Parse("1"); } catch { } await Hold(1); } }
            """
        );

    static string Marks(string source, string marked, string ignored) =>
        string.Concat(
            source.Replace(marked[0], '«').Replace(marked[1], '»').Where(letter => !ignored.Contains(letter))
        );

    static async Task Check(string rule, string firstMessage, string members, params string[] tolerated)
    {
        var build = new Build(Models.Process(members)) { References = Build.Processes };
        var messages = await Marked.Check(rule, build, tolerated);
        Assert.Contains(firstMessage, messages[0], StringComparison.Ordinal);
    }
}
