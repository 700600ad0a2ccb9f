namespace Devs;

/// <summary>What happens when several models are due at one time.</summary>
public enum Semantics
{
    /// <summary>Parallel DEVS: all of them give their output, then all make their transitions.</summary>
    Parallel,

    /// <summary>Classic DEVS: select picks one at a time.</summary>
    Classic,
}
