namespace Devs.Processes;

/// <summary>A wait at which a process may rightly stay for ever, as a server does that has no more work.</summary>
internal interface IIdleWait;

/// <summary>Reads the tree of tasks that a process is.</summary>
internal static class WaitTree
{
    /// <summary>The waits in progress at the ends of its branches, in the order in which they are written.</summary>
    public static IEnumerable<Wait> LeavesOf(TaskNode top)
    {
        var pending = new Stack<TaskNode>([top]);
        while (pending.TryPop(out var task))
        {
            if (task.HasEnded)
                continue;

            if (task is Group group)
            {
                foreach (var branch in group.Tasks.Reverse())
                    pending.Push(branch);
            }
            else if (task is Frame { Awaited: { } awaited })
            {
                pending.Push(awaited);
            }
            else if (task is Wait wait)
            {
                yield return wait;
            }
        }
    }

    /// <summary>What a wait asks of resources, which is nothing for most kinds.</summary>
    public static IEnumerable<Request> RequestsOf(Wait wait) =>
        wait switch
        {
            Request request => [request],
            JointSeizure joint => joint.Requests,
            _ => [],
        };

    /// <summary>The name of the process that a task is part of, such as <c>Visit#12</c>.</summary>
    public static string ProcessOf(TaskNode task) =>
        task.Root is { } root ? Invariant($"{root.MethodName}#{-root.Serial}") : "no process";
}
