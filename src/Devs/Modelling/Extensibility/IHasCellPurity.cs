namespace Devs.Extensibility;

/// <summary>
/// A cell rule that is made at run time, such as one read from a file, and so must state its own purity. A rule that
/// is written in C# needs none of this, because the generator reads its code.
/// </summary>
public interface IHasCellPurity
{
    /// <summary>The space takes this on trust: if it promises too much, the results are wrong.</summary>
    CellPurity Purity { get; }
}
