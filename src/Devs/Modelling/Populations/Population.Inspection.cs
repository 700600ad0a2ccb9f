using System.Runtime.InteropServices;
using Devs.Inspection;

namespace Devs;

// What a population shows to traces: its members, as the cells of a space of one dimension.
public sealed partial class Population<TState, TMessage, TRule> : IPopulation, ICellSpace<TState>
{
    Action<ICellSpace, ReadOnlySpan<int>>? watchers;

    event Action<ICellSpace, ReadOnlySpan<int>>? ICellSpace.Changed
    {
        add
        {
            watchers += value;
            engine.Changed ??= [];
        }
        remove
        {
            watchers -= value;
            if (watchers is null)
                engine.Changed = null;
        }
    }

    IReadOnlyList<int> ICellSpace.Shape => [Count];

    object ICellSpace.StateAt(int cell) => this[cell];

    TResult ICellSpace.Accept<TResult>(ICellSpaceVisitor<TResult> visitor) => visitor.Visit(this);

    [MethodImpl(Hot.Cold)]
    void TellWatchers()
    {
        var changed = engine.Changed!;
        if (changed.Count == 0)
            return;

        var members = CollectionsMarshal.AsSpan(changed);
        members.Sort();
        var distinct = 1;
        foreach (var member in members)
        {
            if (member != members[distinct - 1])
                members[distinct++] = member;
        }

        watchers!(this, members[..distinct]);
        changed.Clear();
    }
}
