namespace Devs.Hosting.Running;

/// <summary>Why a run last came to rest.</summary>
internal enum Ending
{
    Paused,
    NothingScheduled,
    ReachedTime,
    ReachedSteps,
    Interrupted,
    Failed,
}
