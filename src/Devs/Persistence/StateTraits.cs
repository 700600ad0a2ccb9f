namespace Devs.Persistence;

/// <summary>What is known about a member that a state visitor meets.</summary>
[Flags]
#if GENERATOR
internal
#else
public
#endif
enum StateTraits
{
    /// <summary>Any code may assign it.</summary>
    None = 0,

    /// <summary>Only a constructor or an initializer assigns it. The object that it holds may still change.</summary>
    ReadOnly = 1,

    /// <summary>A read-only number, string, enum, function or readonly struct of plain data.</summary>
    Parameter = 2,

    /// <summary>It is read-only, and so are the items or members of what it holds. Objects among those may change.</summary>
    ReadOnlyContent = 4,

    /// <summary>It is marked <c>[Setting]</c>: nothing that it leads to changes.</summary>
    Setting = 8,

    /// <summary>It is stored, and not shown.</summary>
    Hidden = 16,

    /// <summary>It holds the subscribers of an event.</summary>
    Event = 32,

    /// <summary>It holds components of a coupled model.</summary>
    Component = 64,

    /// <summary>
    /// A tick, or an array of ticks, of which only the time left matters. A search counts it from the present, and
    /// one that has passed counts as the present.
    /// </summary>
    Deadline = 128,

    /// <summary>A number that decides nothing. A search leaves it out, unless some code reads it.</summary>
    Counter = 256,

    /// <summary>A <see cref="long"/> that names something. A search heeds only which are equal, and which are 0.</summary>
    Serial = 512,

    /// <summary>A setting that a checkpoint leaves out while it is null.</summary>
    Optional = 1024,
}
