namespace Devs.Processes.Tests.Oracle;

/// <summary>
/// Runs a script by the rules of docs/processes.md, with lists that it searches and a clock that goes up by one. It
/// shares no code with the product.
/// </summary>
public sealed partial class PlainRun
{
    readonly Script script;
    readonly Actor[] actors;
    readonly List<Actor> ready = [];
    readonly List<Alarm> alarms = [];

    // Every wait that stands in some line, the earliest first.
    readonly List<Waiting> waits = [];

    int now;

    public PlainRun(Script script)
    {
        this.script = script;
        actors = [.. script.Processes.Select((steps, index) => new Actor(index, steps))];
        ready.AddRange(actors);
        for (now = 0; now <= Script.Horizon; now++)
        {
            ChangeShift();
            Settle();
            if (now < Script.Horizon)
                SumUp();
        }
    }

    public List<string> Log { get; } = [];

    void Settle()
    {
        while (true)
        {
            while (alarms.Find(alarm => alarm.Time == now && !alarm.IsPatience) is { } alarm)
                Ring(alarm);
            while (ready.Count != 0)
            {
                var actor = ready[0];
                ready.RemoveAt(0);
                Run(actor);
            }

            if (alarms.Find(alarm => alarm.Time == now) is not { } patience)
                return;
            Ring(patience);
        }
    }

    void Ring(Alarm alarm)
    {
        alarms.Remove(alarm);
        if (alarm.IsPatience)
            Array.ForEach(alarm.Wait.Resources, resource => Reneges[resource]++);
        Abandon(alarm.Wait, alarm.Result);
    }

    void Run(Actor actor)
    {
        if (actor.Wait is null && actor.IsCancelled)
        {
            Bury(actor);
            return;
        }

        while (actor.Position < actor.Steps.Length)
        {
            var step = actor.Steps[actor.Position];
            if (step.Verb >= Verb.Release)
                Act(actor, step);
            else if (actor.Wait is null && !actor.IsCancelled && !Begin(actor, step))
                return;
            if (step.Verb < Verb.Release && actor.IsCancelled)
                break;

            if (actor.Wait is { Step.Verb: Verb.Seize or Verb.SeizeAll, Result: "True" } granted)
                actor.Claims.Enqueue(granted);
            Log.Add($"{now} p{actor.Index} {step.Verb} {actor.Wait?.Result}");
            actor.Wait = null;
            actor.Position++;
        }

        Log.Add($"{now} p{actor.Index} ends");
        while (actor.Claims.TryDequeue(out var claim))
            Release(claim);
        Bury(actor);
    }

    void Bury(Actor actor)
    {
        actor.HasEnded = true;
        foreach (var joiner in waits.FindAll(wait => wait.Step.Verb == Verb.Join && wait.Step.Process == actor.Index))
            End(joiner, "");
    }

    /// <returns>Whether the wait was met at once.</returns>
    bool Begin(Actor actor, Step step)
    {
        var wait = new Waiting(actor, step)
        {
            Since = now,
            WorkLeft = step.Duration + 1,
            IsBeginning = true,
        };
        actor.Wait = wait;
        if (step.Verb == Verb.Hold && step.Duration == 0)
        {
            wait.IsBeginning = false;
            End(wait, "");
        }
        else if (step.Verb is Verb.Hold or Verb.TryHold)
        {
            var isPlain = step.Verb == Verb.Hold;
            alarms.Add(new(wait, now + step.Duration + (isPlain ? 0 : 1), isPlain ? "" : "0"));
        }
        else
        {
            JoinLine(wait);
        }

        if (wait.IsBeginning && wait.Result is not null)
            return true;
        wait.IsBeginning = false;
        if (actor.Interrupts.Count != 0 && TryInterrupt(wait))
            actor.Interrupts.RemoveAt(0);
        return false;
    }

    void JoinLine(Waiting wait)
    {
        var step = wait.Step;
        waits.Add(wait);
        if (step.Verb == Verb.Join && actors[step.Process].HasEnded)
            End(wait, "");
        if (step.Verb == Verb.SeizeAll)
            TryGrant(wait);
        Serve(wait);

        if (waits.Contains(wait) && wait.Resources.Length != 0 && !wait.HasStarted && double.IsFinite(step.Patience))
            alarms.Add(new(wait, now + (int)step.Patience, "False", IsPatience: true));
        if (wait.Result is null && step.Timeout is { } timeout)
            alarms.Add(new(wait, now + timeout, "timeout", IsTimeout: true));
    }

    void End(Waiting wait, string result)
    {
        wait.Result = result;
        waits.Remove(wait);
        alarms.RemoveAll(alarm => alarm.Wait == wait);
        if (!wait.IsBeginning)
            ready.Add(wait.Actor);
    }

    void Abandon(Waiting wait, string result)
    {
        holders.Remove(wait);
        End(wait, result);
        Serve(wait);
    }

    void Act(Actor actor, Step step)
    {
        var other = actors[step.Process];
        switch (step.Verb)
        {
            case Verb.Release when actor.Claims.TryDequeue(out var claim):
                Release(claim);
                break;
            case Verb.Fire:
                waits.FindAll(wait => wait.Step.Verb == Verb.Listen).ForEach(listener => End(listener, ""));
                break;
            case Verb.Interrupt:
                Interrupt(other, lost: null);
                break;
            case Verb.Cancel when !other.HasEnded:
                other.IsCancelled = true;
                if (other.Wait is { } wait)
                    Undo(wait, "cancelled");
                break;
            case Verb.SetCapacity:
                capacities[0] = step.Duration + 1;
                ServeResource(0);
                break;
        }
    }

    void Interrupt(Actor actor, Waiting? lost)
    {
        if (!actor.HasEnded && (actor.Wait is not { IsBeginning: false } wait || !TryInterrupt(wait)))
            actor.Interrupts.Add(lost);
    }

    bool TryInterrupt(Waiting wait)
    {
        if (wait is { Step.Verb: Verb.TryHold, Result: null })
        {
            End(wait, $"{alarms.Single(alarm => alarm.Wait == wait).Time - now}");
            return true;
        }

        var isFinal = wait is { Step.Verb: Verb.Pour or Verb.Put, Result: "" } or { Step.Verb: Verb.TryHold };
        if (isFinal || wait.Result is "interrupted" or "cancelled")
            return false;
        Undo(wait, "interrupted");
        return true;
    }

    void Undo(Waiting wait, string result)
    {
        var earlier = wait.Result;
        if (earlier is null)
        {
            Abandon(wait, result);
            return;
        }

        wait.Result = result;
        if (earlier is not ("timeout" or "interrupted" or "cancelled"))
            GiveBack(wait);
    }

    sealed class Actor(int index, Step[] steps)
    {
        public int Index => index;
        public Step[] Steps => steps;
        public int Position { get; set; }
        public Waiting? Wait { get; set; }
        public bool IsCancelled { get; set; }
        public bool HasEnded { get; set; }
        public Queue<Waiting> Claims { get; } = [];

        // Each is the claim that was lost, or null.
        public List<Waiting?> Interrupts { get; } = [];
    }

    sealed class Waiting(Actor actor, Step step)
    {
        public Actor Actor => actor;
        public Step Step => step;
        public string? Result { get; set; }
        public bool IsBeginning { get; set; }
        public bool HasStarted { get; set; }
        public int Since { get; init; }
        public int WorkLeft { get; set; }
        public (int Number, int Item) Taken { get; set; }
        public int Units => step.Verb == Verb.SeizeAll ? 1 : step.Units;

        public int[] Resources =>
            step.Verb switch
            {
                Verb.Seize or Verb.Use => [step.Resource],
                Verb.SeizeAll => [0, 1],
                _ => [],
            };
    }

    sealed record Alarm(Waiting Wait, int Time, string Result, bool IsPatience = false, bool IsTimeout = false);
}
