using Devs.Analysis.Draws;
using Devs.Time;

namespace Devs.Analysis.Searching;

/// <summary>How one search has ended.</summary>
/// <param name="Plan">What it has found.</param>
/// <param name="States">How many different states it has seen.</param>
/// <param name="Scope">What it was to cover, in words.</param>
internal sealed record SearchResult(Plan? Plan, int States, string Scope)
{
    /// <summary>The limit that has stopped it.</summary>
    public SearchLimitException? Limit { get; init; }

    /// <summary>Why it proves nothing, even if it has run to its end.</summary>
    public string? Doubt { get; init; }

    /// <summary>Whether some run could have had further inputs between events.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>Whether it has tried several outcomes of a draw, or an input between events.</summary>
    public bool IsWide { get; init; }
}

/// <summary>
/// Dijkstra's search, by time and then by the number of inputs. A node is the state after all rounds of an instant,
/// and a move is the next instant with some inputs. A state that was reached before, which was no later, is not
/// searched again, unless it now has more inputs between events left.
/// </summary>
internal sealed class Search
{
    readonly Scenario scenario;
    readonly SearchGoal goal;
    readonly ClockReads reads;
    readonly SearchSimulator simulator;
    readonly TimeScale scale;
    readonly Timetable timetable;
    readonly Budget budget;
    readonly int knownReads;

    // For each state, the least BetweenCount with which it has been reached.
    readonly Dictionary<UInt128, int> seen = [];

    // The serial number makes the order, and so the plan, the same in every run.
    readonly PriorityQueue<Move, (ulong Tick, int Inputs, int Between, long Serial)> moves = new();
    long serials;
    bool isCutShort;
    bool isWide;
    bool conditionReadsClock;

    Search(Scenario scenario, SearchGoal goal, ClockReads reads, SearchSimulator simulator)
    {
        this.scenario = scenario;
        this.goal = goal;
        this.reads = reads;
        this.simulator = simulator;
        scale = simulator.Run.Scale;
        timetable = new(simulator.Run, goal.Within, scenario.GridStep);
        budget = new(scenario);
        knownReads = reads.Count;
    }

    bool HasNewReads => reads.Count != knownReads;

    /// <summary>
    /// States are first merged whatever their clocks and counters say. Whenever some code turns out to read one, the
    /// search begins again and heeds it.
    /// </summary>
    public static SearchResult Run(Scenario scenario, SearchGoal goal, ClockReads reads)
    {
        while (true)
        {
            using var simulator = new SearchSimulator(scenario, reads);
            var outcomes = simulator.Open(goal.Conditions);
            var search = new Search(scenario, goal, reads, simulator);
            var result = search.Run(outcomes);
            if (!search.HasNewReads)
                return result;
        }
    }

    SearchResult Run(Outcomes first)
    {
        var inputs = Array.ConvertAll(scenario.Inputs, input => InputAt(0, input));
        Plan? plan = null;
        SearchLimitException? limit = null;
        try
        {
            plan = Begin(first) ?? MakeMoves();
        }
        catch (SearchLimitException reached)
        {
            limit = reached;
        }

        var scope = new ScopeText(scenario, goal.Within, inputs)
        {
            IsCutShort = isCutShort,
            ConditionReadsClock = conditionReadsClock,
            Unchecked = simulator.Unchecked,
        };
        return new(plan, Math.Max(1, seen.Count), scope.ToString())
        {
            Limit = limit,
            Doubt = simulator.FindDoubt(),
            IsCutShort = isCutShort,
            IsWide = isWide,
        };
    }

    /// <summary>Offers the first instant from each state that the initialize handlers can leave.</summary>
    Plan? Begin(Outcomes outcomes)
    {
        while (true)
        {
            var start = new Node(via: null, outcomes.Choices, rounds: 0)
            {
                Snapshot = simulator.Save(),
                IsDrawn = outcomes.WasAsked,
            };
            if (goal.IsGoal(simulator.Model))
                return PlanOf(start, fault: null);

            Offer(new(start, Tick: 0));
            if (!outcomes.MoveNext())
                return null;
            isWide = true;
            budget.AddState(start);
            budget.Spend(time: 0, outcomes.Tried);
            simulator.Restart(outcomes);
        }
    }

    Plan? MakeMoves()
    {
        while (!HasNewReads && moves.TryDequeue(out var move, out _))
        {
            if (Make(move) is { } plan)
                return plan;
            budget.FreeMove();
            move.From.WaitingMoves--;
            FreeIfDone(move.From);
        }
        return null;
    }

    // A plan may need the first state, which the initialize handlers of a replay do not give.
    void FreeIfDone(Node node)
    {
        if (node.WaitingMoves != 0 || node.Via is null)
            return;
        budget.Free(node.Snapshot!);
        node.Snapshot = null;
    }

    void Offer(Move move)
    {
        move.From.WaitingMoves++;
        budget.AddMove();
        moves.Enqueue(move, (move.Tick, move.InputCount, move.BetweenCount, serials++));
    }

    void OfferLonger(Move move)
    {
        if (move.Inputs.Length == scenario.MaxAtOnce)
            return;
        for (var input = 0; input < scenario.Inputs.Length; input++)
            Offer(move.With(input));
    }

    /// <summary>Makes a move, once for each way in which its draws can come out.</summary>
    Plan? Make(Move move)
    {
        if (move is { IsBetweenEvents: true, KeyWithoutInputs: null })
            move = move with { KeyWithoutInputs = KeyWithoutInputs(move) };

        var outcomes = OutcomesOf(move);
        var leadsToNewState = false;
        do
        {
            isWide |= move.IsBetweenEvents || outcomes.Tried > 1;
            var (rounds, isGoal, fault) = Play(move, outcomes, goal.IsGoal);
            if (isGoal || (fault is not null && goal.FindsFaults))
                return PlanOf(new(move, outcomes.Choices, rounds), fault);
            if (fault is not null || NodeIfNew(move, outcomes, rounds) is not { } node)
                continue;

            leadsToNewState = true;
            if (Expand(node) is { } deadlock)
                return deadlock;
        } while (!HasNewReads && outcomes.MoveNext());

        if (leadsToNewState || move.Inputs.Length < scenario.AtOnce)
            OfferLonger(move);
        return null;
    }

    UInt128 KeyWithoutInputs(Move move)
    {
        simulator.Load(move.From.Snapshot!, outcomes: null);
        simulator.RestAt(move.Tick);
        return simulator.KeyOf(simulator.TimelessHashOf(simulator.Save()), timetable.GridStep);
    }

    Node? NodeIfNew(Move move, Outcomes outcomes, long rounds)
    {
        var snapshot = simulator.Save();
        var timeless = simulator.TimelessHashOf(snapshot);
        var key = simulator.KeyOf(timeless, timetable.GridStep);

        // Inputs that change nothing leave the run on its way to the next stop.
        if (key == move.KeyWithoutInputs)
            return null;
        if (seen.TryGetValue(key, out var betweenCount) && betweenCount <= move.BetweenCount)
            return null;

        seen[key] = move.BetweenCount;
        var node = new Node(move, outcomes.Choices, rounds) { Snapshot = snapshot, Timeless = timeless };
        budget.AddState(node);
        return node;
    }

    /// <summary>Offers the moves from the state that the simulator is in.</summary>
    /// <returns>The way to it, if it is a deadlock that the search looks for.</returns>
    Plan? Expand(Node node)
    {
        var nextEvent = simulator.Run.NextTick;
        if (nextEvent == Ticks.Never && goal.MayRest?.Invoke(simulator.Model) == false && IsStuck(node))
            return PlanOf(node, fault: null);

        var now = node.Via!.Tick;
        var stop = timetable.NextStop(now, nextEvent);
        if (stop <= timetable.Horizon)
            Offer(new(node, stop));

        // A model that only waits has no event at which to try an input, so that is tried a tick later.
        var onlyWaits = stop == Ticks.Never;
        if (onlyWaits && now < timetable.Horizon && node.Timeless != node.Via.From.Timeless)
            OfferLonger(new(node, now + 1));

        // One that also reads no clock cannot tell any later time from that one.
        var between = timetable.Between(now, stop);
        if (!onlyWaits || reads.Total != 0)
            OfferBetween(node, between);
        if (goal.MayRest is null)
            OfferIfTimeBringsGoal(node, stop > timetable.Horizon ? [.. between, timetable.Horizon] : between);
        FreeIfDone(node);
        return null;
    }

    void OfferBetween(Node node, ulong[] ticks)
    {
        if (node.BetweenCount >= scenario.BetweenEvents)
        {
            isCutShort |= ticks.Length != 0 && scenario.Inputs.Length != 0;
            return;
        }

        foreach (var tick in ticks)
            OfferLonger(new(node, tick, IsBetweenEvents: true));
    }

    /// <summary>A condition on a clock may come true with no round. Bisection then finds the tick at which it does.</summary>
    void OfferIfTimeBringsGoal(Node node, ulong[] ticks)
    {
        var lastFalse = node.Via!.Tick;
        foreach (var tick in ticks)
        {
            simulator.RestAt(tick);
            var readsBefore = reads.Total;
            var isGoal = goal.IsGoal(simulator.Model);
            conditionReadsClock |= reads.Total != readsBefore;
            if (isGoal)
            {
                Offer(new(node, FirstTickOfGoal(node, lastFalse, tick)));
                return;
            }
            lastFalse = tick;
        }
    }

    ulong FirstTickOfGoal(Node node, ulong lastFalse, ulong firstTrue)
    {
        while (firstTrue - lastFalse > 1)
        {
            var middle = lastFalse + ((firstTrue - lastFalse) / 2);
            simulator.Load(node.Snapshot!, outcomes: null);
            simulator.RestAt(middle);
            if (goal.IsGoal(simulator.Model))
                firstTrue = middle;
            else
                lastFalse = middle;
        }
        return firstTrue;
    }

    Outcomes OutcomesOf(Move move) => new(scale.ToTime(move.Tick), scenario.MaxStates);

    /// <summary>Runs the rounds of one instant, until a condition holds or the model fails.</summary>
    (long Rounds, bool Holds, SimulationException? Fault) Play(
        Move move,
        Outcomes outcomes,
        Func<DevsModel, bool> condition
    )
    {
        budget.Spend(scale.ToTime(move.Tick), outcomes.Tried, move.Inputs.Length);
        simulator.Load(move.From.Snapshot!, outcomes);
        foreach (var input in move.Inputs.ToArray())
            simulator.Inject(scenario.Inputs[input], move.Tick);

        var rounds = move.From.Rounds;
        if (simulator.Run.NextTick != move.Tick)
        {
            simulator.RestAt(move.Tick);
            return (rounds, condition(simulator.Model), null);
        }

        do
        {
            rounds++;
            if (simulator.Step() is { } fault)
                return (rounds, false, fault);
            if (condition(simulator.Model))
                return (rounds, true, null);
        } while (simulator.Run.NextTick == move.Tick);
        return (rounds, false, null);
    }

    /// <summary>
    /// Whether no input changes a state in which nothing is scheduled. Where the answer to an input has read a clock,
    /// a later input may get another, so later times are tried too.
    /// </summary>
    bool IsStuck(Node node)
    {
        var now = node.Via!.Tick;
        foreach (var (tries, tick) in LaterTicks(now).Index())
        {
            budget.Spend(scale.ToTime(now), tries);
            var readsBefore = reads.Total;
            var move = new Move(node, tick);
            if (!Enumerable.Range(0, scenario.Inputs.Length).All(input => ChangesNothing(move.With(input))))
                return false;
            if (reads.Total == readsBefore)
                break;
        }
        return true;
    }

    IEnumerable<ulong> LaterTicks(ulong now)
    {
        yield return now + 1;
        if (timetable.GridStep == 0)
        {
            foreach (var tick in timetable.Between(now, Ticks.Never))
                yield return tick;
            yield break;
        }

        for (var tick = timetable.NextOnGrid(now + 1); tick <= timetable.Horizon; tick = timetable.NextOnGrid(tick))
            yield return tick;
    }

    bool ChangesNothing(Move move)
    {
        var outcomes = OutcomesOf(move);
        do
        {
            var fault = Play(move, outcomes, _ => false).Fault;
            if (fault is not null || simulator.TimelessHashOf(simulator.Save()) != move.From.Timeless)
                return false;
        } while (outcomes.MoveNext());
        return true;
    }

    PlanInput InputAt(ulong tick, Allowed input) =>
        new(scale.ToTime(tick), input.PortOf(simulator.Model).Inspect().Name!, input.Value);

    Plan PlanOf(Node last, SimulationException? fault)
    {
        List<Node> path = [];
        for (var node = last; node is not null; node = node.Via?.From)
            path.Add(node);
        path.Reverse();

        var inputs = path.Skip(1)
            .Select(node => node.Via!)
            .SelectMany(
                move => move.Inputs.ToArray(),
                (move, input) => (move.Tick, InputAt(move.Tick, scenario.Inputs[input]))
            );
        var script = new Script(scenario, [.. inputs], last.Rounds)
        {
            FirstChoices = path[0].Choices,
            LaterChoices = [.. path.Skip(1).SelectMany(node => node.Choices)],
            TimeAtStops = last.BetweenCount == 0 ? null : scale.ToTime(last.Via!.Tick + (ulong)last.BetweenCount),
            DrawnStart = path[0].IsDrawn ? (simulator.Snapshots, path[0].Snapshot!) : null,
        };
        return new(script, scale.ToTime(last.Via?.Tick ?? 0), fault?.Message);
    }
}
