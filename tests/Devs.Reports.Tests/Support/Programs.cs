namespace Devs.Reports.Tests.Support;

/// <summary>Other people's programs that tests check against. Each is null if it is not installed.</summary>
static class Programs
{
    public static string Chromium { get; } =
        Environment.GetEnvironmentVariable("CHROMIUM") ?? Find("chromium", "chromium-browser", "google-chrome");

    public static string Graphviz { get; } = Find("dot");

    static string Find(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                names.Select(name => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            )
            .FirstOrDefault(File.Exists);
}
