namespace Devs.Workbench.Serving;

/// <summary>The routes that tell what is open, and start a project in an empty folder.</summary>
internal static class ProjectRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/project", (ProjectHolder holder) => holder.Summary);
        api.MapPost("/project", (NewProject asked, ProjectHolder holder) => holder.Create(asked.Name, asked.Style));
    }
}

internal sealed record NewProject(string Name, TemplateStyle Style = TemplateStyle.Phases);

internal sealed record ProjectSummary(ProjectKind Kind, string Name, string Folder, string? File);

internal enum ProjectKind
{
    Project,
    Cdpp,
    Empty,
}

internal enum TemplateStyle
{
    Phases,
    Processes,

    /// <summary>A project with no model.</summary>
    Blank,
}
