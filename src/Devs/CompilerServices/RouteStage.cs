namespace Devs.CompilerServices;

/// <summary>The links from an output to its receivers. Each can be prefetched once the one before is in the cache.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RouteStage
{
    /// <summary>The port's one receiver, or its junction.</summary>
    Link,

    /// <summary>The junction's list of routes.</summary>
    Routes,
}
