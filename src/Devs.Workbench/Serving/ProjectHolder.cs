using Devs.Workbench.Designing;
using Devs.Workbench.Running;

namespace Devs.Workbench.Serving;

/// <summary>Holds the open project. In an empty folder there is none until the template is made.</summary>
internal sealed class ProjectHolder(ProjectFinder.Found found, IServiceProvider services) : IDisposable
{
    readonly SemaphoreSlim creating = new(1);
    volatile OpenProject? project = found.Project;

    public OpenProject Project =>
        project ?? throw new ApiException(409, "The folder is empty. Start from the template first.");

    public ProjectSummary Summary =>
        project is { } open
            ? new(open.IsCdpp ? ProjectKind.Cdpp : ProjectKind.Project, open.Name, open.Folder, open.File)
            : new(ProjectKind.Empty, Path.GetFileName(found.Folder), found.Folder, File: null);

    /// <summary>Starts the work on the project, if there is one, and tells the pages.</summary>
    public void Announce()
    {
        if (project is not null)
        {
            DesignRoutes.Start(services);
        }
        services.GetRequiredService<EventHub>().Publish("project", Summary);
    }

    public async Task<ProjectSummary> Create(string name, TemplateStyle style)
    {
        await creating.WaitAsync();
        try
        {
            if (project is not null)
                throw new ApiException(409, $"{project.Name} is open already.");
            project = await ProjectTemplate.Create(found.Folder, name, style);
            Announce();
            return Summary;
        }
        finally
        {
            creating.Release();
        }
    }

    public void Dispose() => creating.Dispose();
}
