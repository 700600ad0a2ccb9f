namespace Devs.Library;

/// <summary>
/// A source whose count a warm-up restarts. This is not <see cref="IStatistic"/>, so that a derived class can implement
/// that without hiding the source's own reset.
/// </summary>
internal interface ISource
{
    /// <summary>Whether its count comes from a checkpoint of format 1, which knows of no warm-up.</summary>
    bool HasOldCount { get; }

    void RestartCount();
}
