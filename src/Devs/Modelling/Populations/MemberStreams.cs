using Devs.Randomness;

namespace Devs.Populations;

/// <summary>
/// The position of each member's random stream. Members share the population's <see cref="RandomStream"/> object, which
/// is set to a member's position while its rule runs. So a search steers their draws as it does those of any model.
/// </summary>
internal struct MemberStreams(int members)
{
    // Two words for each member.
    readonly ulong[] positions = new ulong[2 * members];

    (ulong Low, ulong High) ownPosition;

    // Not 0 once a member has drawn in this round.
    ulong movedBits;

    public readonly ulong[] Positions => positions;

    /// <summary>Gives member <c>i</c> the stream of a component <c>Members[i]</c> of the population.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public readonly void Seed(StreamKey population)
    {
        var array = population.Append(".Members[");
        for (var member = 0; member < positions.Length / 2; member++)
        {
            var key = array.Append(member).Append("]");
            positions[2 * member] = key.Word(1);
            positions[(2 * member) + 1] = key.Word(2);
        }
    }

    [MethodImpl(Hot.Inline)]
    public readonly void Prefetch(int member) => Unchecked.PrefetchElement(positions, 2 * member);

    [MethodImpl(Hot.Inline)]
    public void BeginRound(RandomStream stream)
    {
        ownPosition = stream.State;
        movedBits = 0;
    }

    [MethodImpl(Hot.Inline)]
    public readonly void Lend(RandomStream stream, int member) =>
        stream.State = (positions[2 * member], positions[(2 * member) + 1]);

    [MethodImpl(Hot.Inline)]
    public void TakeBack(RandomStream stream, int member)
    {
        var (low, high) = stream.State;
        ref var storedLow = ref positions[2 * member];
        ref var storedHigh = ref positions[(2 * member) + 1];
        movedBits |= (low ^ storedLow) | (high ^ storedHigh);
        storedLow = low;
        storedHigh = high;
    }

    /// <summary>
    /// Puts the stream back, and moves it on if any member has drawn: that is how experiments and searches notice draws.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public readonly void EndRound(RandomStream stream)
    {
        stream.State = ownPosition;
        if (movedBits != 0)
            stream.NextBits();
    }
}
