using System.Globalization;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

/// <summary>The services and routes for running models.</summary>
internal static class RunRoutes
{
    const double MaxWaitSeconds = 3_600;

    // A seek that takes longer goes on in the background, where a newer one can replace it.
    static readonly TimeSpan SeekPatience = TimeSpan.FromSeconds(2);

    public static void Add(IServiceCollection services) =>
        services.AddSingleton<ProjectBuilder>().AddSingleton<RunList>();

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/runs", (RunList runs) => runs.Summaries());
        api.MapPost("/runs", Submit);
        api.MapGet("/runs/{id}", Get);
        api.MapPost("/runs/{id}/commands", Command);
        api.MapGet("/runs/{id}/outputs", Outputs);
        api.MapDelete("/runs/{id}", Delete);
    }

    static async Task<IResult> Submit(RunRequest request, OpenProject project, RunList runs)
    {
        var run = await runs.Start(RunRequests.Checked(request, project));
        return Results.Created($"/api/runs/{run.Id}", run.State);
    }

    static async Task<RunState> Get(string id, string? wait, RunList runs, CancellationToken aborted)
    {
        var isNumber = double.TryParse(wait ?? "0", NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds is not (>= 0 and <= MaxWaitSeconds))
            throw new ApiException(400, $"wait takes a number of seconds from 0 to {MaxWaitSeconds}.");
        return await runs[id].WhenResting(TimeSpan.FromSeconds(seconds), aborted);
    }

    static async Task<RunState> Command(string id, RunCommand command, RunList runs, CancellationToken aborted)
    {
        var run = runs[id];
        await run.Ask(command, aborted);
        return command.Do == "seek" ? await run.WhenResting(SeekPatience, aborted) : run.State;
    }

    static async Task<IResult> Outputs(string id, RunList runs, CancellationToken aborted) =>
        Results.Text((await runs[id].Ask(command: null, aborted)).Outputs, "text/csv; charset=utf-8");

    static async Task<IResult> Delete(string id, RunList runs)
    {
        await runs.End(id);
        return Results.NoContent();
    }
}
