using System.Diagnostics.CodeAnalysis;
using Devs.Inspection;

namespace Devs.Processes;

// No output of a run may take the place of a roster that it reads.
public abstract partial class ProcessModel : IReadsFiles
{
    [SuppressMessage("Design", "CA1033", Justification = "A visible member could clash with one of the user's.")]
    IReadOnlyList<string> IReadsFiles.Files => [.. Parts.Find<Resource>(this).SelectMany(resource => resource.Files)];
}
