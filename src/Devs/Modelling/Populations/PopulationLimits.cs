namespace Devs.Populations;

/// <summary>How large a population may be. docs/populations.md states these.</summary>
internal static class PopulationLimits
{
    /// <summary>The number of a timer takes this many bits of an <see cref="int"/>, and its member the rest.</summary>
    public const int TimerBits = 4;

    public const int MaxTimers = 1 << TimerBits;
    public const int MaxMembers = 100_000_000;

    /// <summary>The events that one instant may have for each member and link, beyond the limit of the run.</summary>
    public const long EventsPerInstant = 100;

    /// <summary>The messages that may wait at once for each member and link, beyond that limit.</summary>
    public const long WaitingMessages = 4;

    public static string Numbering(int members) => Invariant($"the members are numbered from 0 to {members - 1}");
}
