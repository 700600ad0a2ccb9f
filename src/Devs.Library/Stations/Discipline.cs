namespace Devs.Library;

/// <summary>Which of the waiting items of one priority a station serves next.</summary>
public enum Discipline
{
    /// <summary>The one that came first.</summary>
    Fifo,

    /// <summary>The one that came last.</summary>
    Lifo,
}

/// <summary>What happens to an item in service when one of a more urgent priority finds no free server.</summary>
public enum Preemption
{
    /// <summary>It keeps its server.</summary>
    None,

    /// <summary>It waits again, and then gets the rest of its service.</summary>
    Resume,

    /// <summary>It waits again, and then gets the same service from the start.</summary>
    Restart,
}
