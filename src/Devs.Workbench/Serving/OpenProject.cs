namespace Devs.Workbench.Serving;

/// <summary>What the workbench has open.</summary>
/// <param name="File">The full path of a C# project file or of a CD++ file.</param>
internal sealed record OpenProject(string File)
{
    public string Folder => Path.GetDirectoryName(File)!;

    public string Name => Path.GetFileNameWithoutExtension(File);

    public bool IsCdpp => Path.GetExtension(File).Equals(".ma", StringComparison.OrdinalIgnoreCase);
}
