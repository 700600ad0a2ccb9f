using Microsoft.Extensions.Hosting;

namespace Devs.Workbench.Serving;

/// <summary>Sends what the <see cref="EventHub"/> gets as server-sent events.</summary>
internal static class EventStream
{
    public static void Map(IEndpointRouteBuilder api) => api.MapGet("/events", Send);

    static async Task Send(HttpContext context, EventHub hub, IHostApplicationLifetime lifetime)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            context.RequestAborted,
            lifetime.ApplicationStopping
        );
        context.Response.ContentType = "text/event-stream";
        try
        {
            await foreach (var item in hub.Read(stop.Token))
                await context.Response.WriteAsync($"event: {item.Name}\ndata: {item.Json}\n\n", stop.Token);
        }
        catch (OperationCanceledException)
        {
            // The stream has no other end.
        }
    }
}
