namespace Devs.Processes.Tests.Oracle;

/// <summary>Runs a script as real processes.</summary>
[Atomic]
public sealed partial class ScriptedModel : ProcessModel
{
    readonly Script script;
    readonly List<SimProcess> processes = [];
    readonly Container tank = new(Script.ContainerCapacity, level: 1);
    readonly Store<int> shelf = new(Script.StoreCapacity);
    readonly Signal bell = new();

    public ScriptedModel(Script script)
    {
        this.script = script;
        AllowsDeadlock = true;
        var shifts = Schedule.Repeating([.. script.Shifts.Select(shift => ((double)shift.Duration, shift.Capacity))]);
        Resources = [new(Script.FixedCapacity), new(shifts) { AtShiftEnd = script.AtShiftEnd }];
    }

    public Resource[] Resources { get; }

    public List<string> Log { get; } = [];

    [Initialize]
    void Begin()
    {
        for (var index = 0; index < script.Processes.Length; index++)
            processes.Add(Start(Follow(index)));
    }

    async SimTask Follow(int index)
    {
        var claims = new Queue<Claim>();
        try
        {
            foreach (var (position, step) in script.Processes[index].Index())
            {
                string result;
                try
                {
                    result =
                        step.Verb < Verb.Release ? await WaitFor(step, index, position, claims) : Act(step, claims);
                }
                catch (InterruptedException)
                {
                    result = "interrupted";
                }
                Log.Add($"{Now} p{index} {step.Verb} {result}");
            }
        }
        finally
        {
            Log.Add($"{Now} p{index} ends");
            while (claims.TryDequeue(out var claim))
                claim.Dispose();
        }
    }

    async SimTask<string> WaitFor(Step step, int index, int position, Queue<Claim> claims)
    {
        var resource = Resources[step.Resource];
        return step.Verb switch
        {
            Verb.Hold => await Plain(Hold(step.Duration), timeout: null),
            Verb.TryHold => $"{await TryHold(step.Duration + 1)}",
            Verb.Seize => await Keep(resource.Seize(step.Units, step.Priority, step.Patience, step.Preempts)),
            Verb.SeizeAll => await Keep(SeizeAll(Resources, step.Priority, step.Patience)),
            Verb.Use => await Show(
                resource.Use(step.Duration + 1, step.Units, step.Priority, step.Patience, step.Preempts)
            ),
            Verb.Pour => await Plain(tank.Put(step.Duration), step.Timeout),
            Verb.Draw => await Plain(tank.Get(step.Duration), step.Timeout),
            Verb.Put => await Plain(shelf.Put((100 * index) + position), step.Timeout),
            Verb.Get => await Show(shelf.Get()),
            Verb.GetEven => await Show(shelf.Get(item => item % 2 == 0)),
            Verb.Listen => await Plain(bell.Wait(), step.Timeout),
            _ => await Plain(processes[step.Process].Join(), step.Timeout),
        };

        async SimTask<string> Show<T>(SimTask<T> wait)
        {
            if (step.Timeout is not { } timeout)
                return $"{await wait}";
            return await Any(wait, Hold(timeout)) == 0 ? $"{wait.Result}" : "timeout";
        }

        async SimTask<string> Keep(SimTask<Claim> wait)
        {
            if (step.Timeout is { } timeout && await Any(wait, Hold(timeout)) == 1)
                return "timeout";

            var claim = step.Timeout is null ? await wait : wait.Result;
            if (claim.IsGranted)
                claims.Enqueue(claim);
            return $"{claim.IsGranted}";
        }
    }

    async SimTask<string> Plain(SimTask wait, int? timeout)
    {
        if (timeout is { } limit)
            return await Any(wait, Hold(limit)) == 0 ? "" : "timeout";
        await wait;
        return "";
    }

    string Act(Step step, Queue<Claim> claims)
    {
        if (step.Verb == Verb.Release && claims.TryDequeue(out var claim))
            claim.Dispose();
        if (step.Verb == Verb.Fire)
            bell.Fire();
        if (step.Verb == Verb.Interrupt)
            processes[step.Process].Interrupt();
        if (step.Verb == Verb.Cancel)
            processes[step.Process].Cancel();
        if (step.Verb == Verb.SetCapacity)
            Resources[0].Capacity = step.Duration + 1;
        return "";
    }
}
