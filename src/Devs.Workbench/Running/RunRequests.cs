using Devs.Files;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

/// <summary>Refuses at once what is wrong with a request whatever the model. The child checks the rest.</summary>
internal static class RunRequests
{
    /// <returns>The request with its model named.</returns>
    public static RunRequest Checked(RunRequest request, OpenProject project)
    {
        var model = request.Model;
        if (string.IsNullOrWhiteSpace(model))
        {
            model = project.IsCdpp
                ? RunRequest.CdppPrefix + Path.GetFileName(project.File)
                : throw new ApiException(400, "Name the model to run, as in {\"model\": \"Shop\"}.");
        }

        request = request with { Model = model };
        if (request.CdppFile is { } file)
            CheckFile(file, project);
        else if (project.IsCdpp)
            throw new ApiException(400, "A CD++ file is open, so leave out the model, or name a file as ma:PATH.");
        if (request.EventsFile is { } events)
            CheckFile(events, project);
        return request;
    }

    static void CheckFile(string path, OpenProject project)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new ApiException(400, "A file needs a name.");

        var full = Path.GetFullPath(path, project.Folder);
        if (!FileSystem.Local.IsInside(full, project.Folder))
            throw new ApiException(400, $"{path} is outside the project's folder.");
        if (!File.Exists(full) && path.Contains(".ma#", StringComparison.OrdinalIgnoreCase))
            throw new ApiException(400, "A part of a CD++ file cannot run by itself. Run the file's top model.");
        if (!File.Exists(full))
            throw new ApiException(400, $"The project's folder has no file {path}.");
    }
}
