namespace Devs.Populations;

/// <summary>Notes the members whose state a rule has changed in this round, for those who watch the population.</summary>
internal sealed class ChangeLog<TState>
    where TState : struct
{
    TState before;
    int[] members = new int[16];
    int count;

    [MethodImpl(Hot.Cold)]
    public void Before(in TState state) => before = state;

    [MethodImpl(Hot.Cold)]
    public void After(int member, in TState state)
    {
        // A state that holds objects may have changed inside one of them, which comparing its copy cannot show.
        var holdsObjects = RuntimeHelpers.IsReferenceOrContainsReferences<TState>();
        if (!holdsObjects && EqualityComparer<TState>.Default.Equals(before, state))
            return;

        if (count == members.Length)
            Array.Resize(ref members, 2 * count);
        members[count++] = member;
    }

    /// <summary>Ends a round, and returns its members in ascending order, each once.</summary>
    public ReadOnlySpan<int> Take()
    {
        var noted = members.AsSpan(0, count);
        count = 0;
        noted.Sort();
        var distinct = 0;
        foreach (var member in noted)
        {
            if (distinct == 0 || member != noted[distinct - 1])
                noted[distinct++] = member;
        }

        return noted[..distinct];
    }
}
