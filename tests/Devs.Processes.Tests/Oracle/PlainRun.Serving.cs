namespace Devs.Processes.Tests.Oracle;

// Resources, the container and the store.
public sealed partial class PlainRun
{
    readonly int[] capacities = [Script.FixedCapacity, 0];

    // In the order in which they were granted.
    readonly List<Waiting> holders = [];
    readonly List<(int Number, int Item)> shelf = [];
    int puts;
    int level = 1;
    int? preempting;

    public int[] Reneges { get; } = new int[2];

    public int[] BusyTime { get; } = new int[2];

    public int[] ScheduledTime { get; } = new int[2];

    public int[] QueueTime { get; } = new int[2];

    public List<int>[] Waits { get; } =
    [
        [],
        [],
    ];

    void SumUp()
    {
        for (var resource = 0; resource < 2; resource++)
        {
            BusyTime[resource] += capacities[resource] - Free(resource);
            ScheduledTime[resource] += capacities[resource];
            QueueTime[resource] += LineOf(resource).Count;
        }
    }

    void ChangeShift()
    {
        var byTime = script.Shifts.SelectMany(shift => Enumerable.Repeat(shift.Capacity, shift.Duration)).ToList();
        capacities[1] = byTime[now % byTime.Count];
        while (script.AtShiftEnd == ShiftEnd.Interrupt && Free(1) < 0)
            Preempt(VictimsOf(1)[0], 1);
        ServeResource(1);
    }

    int Free(int resource) => capacities[resource] - VictimsOf(resource).Sum(holder => holder.Units);

    List<Waiting> LineOf(int resource) =>
        [.. waits.Where(wait => wait.Resources.Contains(resource)).OrderBy(wait => wait.Step.Priority)];

    List<Waiting> VictimsOf(int resource) =>
        [.. holders.Where(wait => wait.Resources.Contains(resource)).OrderBy(wait => wait.Step.Priority).Reverse()];

    /// <summary>Serves the lines in which a wait stands or has stood.</summary>
    void Serve(Waiting wait)
    {
        Array.ForEach(wait.Resources, ServeResource);
        while (ServeContainer() || ServeStore()) { }
    }

    void ServeResource(int resource)
    {
        while (preempting != resource && ServeOne(resource)) { }
    }

    bool ServeOne(int resource)
    {
        foreach (var wait in LineOf(resource))
        {
            if (TryGrant(wait))
                return true;
            if (wait.Step.Verb != Verb.SeizeAll)
                return wait.Step.Preempts && TryPreemptFor(wait, resource);
        }
        return false;
    }

    bool TryGrant(Waiting wait)
    {
        foreach (var resource in wait.Resources)
        {
            var ahead = LineOf(resource).TakeWhile(other => other != wait);
            if (
                wait.Units > Free(resource)
                || preempting == resource
                || ahead.Any(other => other.Step.Verb != Verb.SeizeAll)
            )
                return false;
        }

        waits.Remove(wait);
        holders.Add(wait);
        alarms.RemoveAll(alarm => alarm.Wait == wait && alarm.IsPatience);
        if (!wait.HasStarted)
            Array.ForEach(wait.Resources, resource => Waits[resource].Add(now - wait.Since));
        wait.HasStarted = true;
        if (wait.Step.Verb == Verb.Use)
            alarms.Add(new(wait, now + wait.WorkLeft, "True"));
        else
            End(wait, "True");
        return true;
    }

    bool TryPreemptFor(Waiting wait, int resource)
    {
        List<Waiting> Weaker() => VictimsOf(resource).FindAll(holder => holder.Step.Priority > wait.Step.Priority);

        if (Free(resource) + Weaker().Sum(holder => holder.Units) < wait.Units)
            return false;
        while (Free(resource) < wait.Units && Weaker() is [var victim, ..])
            Preempt(victim, resource);
        return true;
    }

    void Preempt(Waiting victim, int resource)
    {
        holders.Remove(victim);
        if (victim.Step.Verb == Verb.Use)
        {
            var end = alarms.Single(alarm => alarm.Wait == victim && !alarm.IsTimeout);
            victim.WorkLeft = end.Time - now;
            if (victim.WorkLeft == 0)
                return;
            alarms.Remove(end);
            waits.Insert(0, victim);
            return;
        }

        var outer = preempting;
        preempting = resource;
        Interrupt(victim.Actor, lost: victim);
        Serve(victim);
        preempting = outer;
    }

    void Release(Waiting claim)
    {
        claim.Actor.Interrupts.Remove(claim);
        if (holders.Remove(claim))
            Serve(claim);
    }

    void GiveBack(Waiting wait)
    {
        if (wait.Step.Verb is Verb.Seize or Verb.SeizeAll && !holders.Remove(wait))
            return;
        if (wait.Step.Verb == Verb.Draw)
            level += wait.Step.Duration;
        if (wait.Step.Verb is Verb.Get or Verb.GetEven)
            shelf.Add(wait.Taken);
        shelf.Sort();
        Serve(wait);
    }

    bool ServeContainer()
    {
        if (waits.Find(wait => wait.Step.Verb == Verb.Draw) is { } draw && draw.Step.Duration <= level)
        {
            level -= draw.Step.Duration;
            End(draw, "");
            return true;
        }

        var pour = waits.Find(wait => wait.Step.Verb == Verb.Pour);
        if (pour is null || level + pour.Step.Duration > Script.ContainerCapacity)
            return false;
        level += pour.Step.Duration;
        End(pour, "");
        return true;
    }

    bool ServeStore()
    {
        foreach (var getter in waits.Where(wait => wait.Step.Verb is Verb.Get or Verb.GetEven))
        {
            var index = shelf.FindIndex(entry => getter.Step.Verb == Verb.Get || entry.Item % 2 == 0);
            if (index < 0)
                continue;
            getter.Taken = shelf[index];
            shelf.RemoveAt(index);
            End(getter, $"{getter.Taken.Item}");
            return true;
        }

        if (shelf.Count >= Script.StoreCapacity || waits.Find(wait => wait.Step.Verb == Verb.Put) is not { } putter)
            return false;
        puts++;
        shelf.Add((puts, (100 * putter.Actor.Index) + putter.Actor.Position));
        End(putter, "");
        return true;
    }
}
