namespace Devs.Inspection;

/// <summary>
/// A model, or a setting of one, that takes its data from files. A command line refuses to write an output over any file
/// that a model names.
/// </summary>
public interface IReadsFiles
{
    /// <summary>The paths of the files.</summary>
    IReadOnlyList<string> Files { get; }
}
