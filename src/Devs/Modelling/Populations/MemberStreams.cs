using Devs.Randomness;

namespace Devs.Populations;

/// <summary>
/// The members' random streams. Members share the population's <see cref="RandomStream"/> object, which is set to a
/// member's position while its rule runs. So a search steers their draws as it does those of any model.
/// </summary>
internal struct MemberStreams
{
    (ulong Low, ulong High) ownPosition;

    // Not 0 once a member has drawn in this round.
    ulong movedBits;

    /// <summary>Gives member <c>i</c> the stream of a component <c>Members[i]</c> of the population.</summary>
    [MethodImpl(Hot.OptimizeNoInline)]
    public static void Seed(MemberRecords records, StreamKey population)
    {
        // Names that differ only in their last digit share the hash of all before it.
        var array = population.Append(".Members[");
        var tens = array;
        for (var member = 0; member < records.Count; member++)
        {
            var (leading, digit) = Math.DivRem(member, 10);
            if (digit == 0 && leading != 0)
                tens = array.Append(leading);

            var key = tens.Append([(char)('0' + digit), ']']);
            records[member].StreamLow = key.Word(1);
            records[member].StreamHigh = key.Word(2);
        }
    }

    /// <summary>The positions of all streams, as two words for each member.</summary>
    public static ulong[] Save(MemberRecords records)
    {
        var positions = new ulong[2 * records.Count];
        for (var member = 0; member < records.Count; member++)
        {
            positions[2 * member] = records[member].StreamLow;
            positions[(2 * member) + 1] = records[member].StreamHigh;
        }

        return positions;
    }

    public static void Load(MemberRecords records, ulong[] positions)
    {
        for (var member = 0; member < records.Count; member++)
        {
            records[member].StreamLow = positions[2 * member];
            records[member].StreamHigh = positions[(2 * member) + 1];
        }
    }

    [MethodImpl(Hot.Inline)]
    public static void Lend(RandomStream stream, in MemberRecord record) =>
        stream.State = (record.StreamLow, record.StreamHigh);

    [MethodImpl(Hot.Inline)]
    public void BeginRound(RandomStream stream)
    {
        ownPosition = stream.State;
        movedBits = 0;
    }

    [MethodImpl(Hot.Inline)]
    public void TakeBack(RandomStream stream, ref MemberRecord record)
    {
        var (low, high) = stream.State;
        movedBits |= (low ^ record.StreamLow) | (high ^ record.StreamHigh);
        record.StreamLow = low;
        record.StreamHigh = high;
    }

    /// <summary>
    /// Puts the stream back, and changes its position if any member has drawn. That is how experiments and searches
    /// notice draws.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public readonly void EndRound(RandomStream stream) =>
        stream.State = (ownPosition.Low + (movedBits != 0 ? 1UL : 0UL), ownPosition.High);
}
