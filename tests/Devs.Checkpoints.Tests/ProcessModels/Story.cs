using System.Collections.Immutable;
using Devs.Processes;

namespace Devs.Checkpoints.Tests.ProcessModels;

/// <summary>Runs one of its methods. Each uses another part of C#, and says what it sees.</summary>
[Atomic]
public sealed partial class Story<TItem>(string chapter) : ProcessModel
{
    static readonly List<int> Shared = [1, 2, 3];

    readonly List<int> list = [1, 2, 3];

    public List<string> Log { get; } = [];

    static IEnumerable<int> Squares(int count)
    {
        var last = 0;
        int Square() => last * last;
        Func<int> square = Square;
        while (last < count)
        {
            last++;
            yield return square();
        }
    }

    void Say(object what) => Log.Add($"{what}@{Now}");

    [Process]
    async SimTask Tell() =>
        await (
            chapter switch
            {
                nameof(Loops) => Loops(),
                nameof(Interfaces) => Interfaces(),
                nameof(ChangedList) => ChangedList(),
                nameof(Closures) => Closures(),
                nameof(Twins) => Twins(),
                nameof(Generic) => Generic(),
                nameof(Handling) => Handling(),
                nameof(Disposable) => Disposable(),
                nameof(Sorted) => Sorted(),
                nameof(Foreign) => Foreign(),
                _ => Crowd(),
            }
        );

    async SimTask Step(object what)
    {
        await Hold(1);
        Say(what);
    }

    async SimTask Loops()
    {
        Dictionary<string, int> map = new()
        {
            ["gap"] = 0,
            ["a"] = 1,
            ["b"] = 2,
            ["c"] = 3,
        };
        HashSet<int> set = [0, 1, 2, 3];
        var queue = new Queue<int>([0, 0, 1, 2]);
        map.Remove("gap");
        set.Remove(0);
        queue.Dequeue();
        queue.Dequeue();
        queue.Enqueue(3);

        foreach (var item in list)
            await Step(item);
        foreach (var item in Shared)
            await Step(item);
        foreach (var item in list.ToArray())
            await Step(item);
        foreach (var (key, value) in map)
            await Step(key + value);
        foreach (var key in map.Keys)
            await Step(key);
        foreach (var item in set)
            await Step(item);
        foreach (var item in queue)
            await Step(item);
        foreach (var item in new Stack<int>(list))
            await Step(item);
        foreach (var item in list.ToImmutableArray())
            await Step(item);
    }

    async SimTask Interfaces()
    {
        var least = 2;
        IEnumerable<int>[] all =
        [
            list,
            list.ToArray(),
            [4, 5],
            Squares(3),
            Enumerable.Range(7, 2),
            list.Where(item => item >= least).Select(item => item * 10),
            list.ToDictionary(item => item).Values,
        ];
        foreach (var items in all)
        {
            foreach (var item in items)
                await Step(item);
        }
    }

    async SimTask ChangedList()
    {
        try
        {
            foreach (var item in list)
            {
                list.Add(item);
                await Step(item);
            }
        }
        catch (InvalidOperationException)
        {
            Say("changed");
        }
    }

    async SimTask Closures()
    {
        var count = 0;
        var limit = 2;
        Func<int, SimTask> add = async step =>
        {
            await Hold(step);
            count += step;
        };
        Start(add(1));
        Start(add(2));
        Start(Raise());
        await WaitUntil(() => count > limit);
        Say(count);
        limit = 9;
        await Step(count);

        async SimTask Raise()
        {
            await Hold(1.5);
            limit = 4;
            await add(2);
        }
    }

    async SimTask Twins()
    {
        Start(Count());
        for (var goal = 1; goal < 3; goal++)
            await WaitUntil(() => list.Count > goal + 3);
        Say("first");
        for (var goal = 3; goal < 5; goal++)
            await WaitUntil(() => list.Count > goal + 3);
        Say("second");

        async SimTask Count()
        {
            while (list.Count < 8)
            {
                await Hold(1);
                list.Add(0);
            }
        }
    }

    async SimTask Generic()
    {
        Say(await Later(default(TItem)));
        Say(await Later("text"));
        Say((await Later(new[] { (1, "b") }))[0]);
    }

    async SimTask<T> Later<T>(T value)
    {
        var pair = (value, default(TItem));
        await Hold(1);
        return pair.value;
    }

    async SimTask Handling()
    {
        var victim = Start(Suffer());
        await Hold(1);
        victim.Interrupt("why");
        await Hold(2);
        victim.Cancel();
        await victim.Join();
        Say("over");

        async SimTask Suffer()
        {
            try
            {
                await Hold(9);
            }
            catch (InterruptedException interrupt)
            {
                await Step(interrupt.Message.Split(" where")[0]);
                Say(interrupt.Cause);
                await Step("never");
            }
            finally
            {
                await Step("tidied");
            }
            Say("never");
        }
    }

    async SimTask Disposable()
    {
        using var notes = new MemoryStream();
        await Hold(1);
        Say(notes.Length);
    }

    async SimTask Sorted()
    {
        foreach (var item in new SortedSet<int>(list))
            await Step(item);
    }

    async SimTask Foreign()
    {
        try
        {
            throw new FormatException();
        }
        catch (FormatException fault)
        {
            await Hold(1);
            Say(fault.Message);
        }
    }

    // Each waits for the one before it, which makes one long chain of objects.
    async SimTask Crowd()
    {
        var last = Start(Hold(1));
        for (var number = 0; number < int.Parse(chapter, provider: null); number++)
            last = Start(Follow(last));
        await last.Join();
        Say(last);

        static async SimTask Follow(SimProcess leader) => await leader.Join();
    }
}
