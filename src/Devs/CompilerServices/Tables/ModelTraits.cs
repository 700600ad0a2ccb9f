namespace Devs.CompilerServices;

/// <summary>What the generator saw a model's code use. The generator compiles this file too.</summary>
[Flags]
#if GENERATOR
internal
#else
public
#endif
enum ModelTraits
{
    /// <summary>None of the others.</summary>
    None = 0,

    /// <summary>It mentions <c>Rng</c>.</summary>
    DrawsRandom = 1,

    /// <summary>It mentions <c>Post</c>.</summary>
    Posts = 2,

    /// <summary>It mentions <c>Messages</c>, or has a handler that is meant to read them.</summary>
    ReadsMessages = 4,

    /// <summary>It has a confluent handler.</summary>
    HasConfluent = 8,

    /// <summary>It has wiring code or a restructure handler, so its structure is not known at compile time.</summary>
    ComputesStructure = 16,

    /// <summary>It is a coupled model.</summary>
    IsCoupled = 32,

    /// <summary>It is a process model.</summary>
    RunsProcesses = 64,

    /// <summary>It is a process model that calls <c>Receive</c> with a port that it does not name there.</summary>
    ReceivesAnyPort = 128,
}
