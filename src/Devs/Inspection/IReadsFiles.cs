namespace Devs.Inspection;

/// <summary>A model that takes its data from files. A command line refuses to write an output over any of them.</summary>
public interface IReadsFiles
{
    /// <summary>The paths of the files.</summary>
    IReadOnlyList<string> Files { get; }
}
