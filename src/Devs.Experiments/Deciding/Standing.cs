namespace Devs.Experiments.Deciding;

/// <summary>How a design stands to the limits, from best to worst.</summary>
internal enum Standing
{
    /// <summary>Its whole interval is on the right side.</summary>
    Meets,

    /// <summary>Its mean is on the right side, but its interval holds the limit.</summary>
    SeemsToMeet,

    /// <summary>Its mean is on the wrong side, but its interval holds the limit.</summary>
    SeemsToMiss,

    /// <summary>Its whole interval is on the wrong side.</summary>
    Misses,

    /// <summary>
    /// A run failed, or had no value for a measure that decides. The other runs may be the easy cases.
    /// </summary>
    Failed,
}
