using Devs.Inspection;

namespace Devs.Library;

// No output of a run may take the place of the roster that it reads.
public sealed partial class Station<T> : IReadsFiles
{
    IReadOnlyList<string> IReadsFiles.Files => pool?.Schedule?.Pattern?.Files ?? [];
}
