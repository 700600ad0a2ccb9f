using Devs.Files;

namespace Devs.Experiments;

/// <summary>Keeps the files of one experiment from overwriting each other.</summary>
internal sealed class OutputFiles
{
    readonly List<(string Use, string Path)> files = [];

    public OutputFiles(string? resultsFile, IEnumerable<string> inputs)
    {
        files.AddRange(inputs.Select(input => ("input", Path.GetFullPath(input))));
        if (resultsFile is not null)
            files.Add(("results file", Path.GetFullPath(resultsFile)));
    }

    /// <summary>Notes a use of a path. The same use may have it again.</summary>
    public void Claim(string use, string path)
    {
        lock (files)
        {
            foreach (var other in files)
            {
                if (other.Use != use && FileSystem.Local.AreSame(other.Path, path))
                    throw new IOException($"{path} is the experiment's {other.Use}. Give the {use} another name.");
            }
            files.Add((use, Path.GetFullPath(path)));
        }
    }
}
