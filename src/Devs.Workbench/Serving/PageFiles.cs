namespace Devs.Workbench.Serving;

/// <summary>Serves the bundle that the build made of the folder Web.</summary>
internal static class PageFiles
{
    public const string WhyMissing = "This workbench was built without Node, so it has its HTTP API but no page.";

    const string Index = "index.html";

    // The variable lets whoever works on the page see a new bundle without building the server.
    static readonly string Folder = Environment.GetEnvironmentVariable("DEVS_WORKBENCH_PAGE")
        ?? Path.Combine(AppContext.BaseDirectory, "page");

    public static bool Exist => File.Exists(Path.Combine(Folder, Index));

    public static void Map(IEndpointRouteBuilder routes) => routes.MapGet("/{name?}", Serve);

    static IResult Serve(string? name)
    {
        if (!Exist)
            throw new ApiException(404, WhyMissing);

        // The name is only compared, and never becomes part of a path.
        var file = Directory.EnumerateFiles(Folder).FirstOrDefault(path => Path.GetFileName(path) == (name ?? Index));
        return file is null ? Results.NotFound() : Results.File(Path.GetFullPath(file), TypeOf(file));
    }

    static string TypeOf(string file) =>
        Path.GetExtension(file) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/plain; charset=utf-8",
        };
}
