using System.Text.Json;

namespace Devs.Workbench.Serving;

/// <summary>Gives every failed request one shape of reply.</summary>
internal sealed class ErrorReplies(TextWriter log)
{
    public async Task Handle(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 or 415 })
                await Reply(
                    context,
                    context.Response.StatusCode,
                    WhyUnrouted(context.Request, context.Response.StatusCode)
                );
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, so nobody is left to tell.
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, message) = Explain(fault);
            await Reply(context, status, message);
        }
    }

    static string WhyUnrouted(HttpRequest request, int status) =>
        status == 415
            ? "Send the body as JSON, with Content-Type: application/json."
            : $"There is no {request.Method} {request.Path}.";

    (int Status, string Message) Explain(Exception fault)
    {
        switch (fault)
        {
            case ApiException refusal:
                return (refusal.Status, refusal.Message);
            case BadHttpRequestException { InnerException: JsonException json }:
                return (400, $"The body is wrong at {json.Path ?? "$"}: {json.Message}");
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case IOException or UnauthorizedAccessException:
                return (500, fault.Message);
            default:
                log.WriteLine(fault);
                return (500, $"The workbench failed: {fault.Message}");
        }
    }

    static Task Reply(HttpContext context, int status, string message)
    {
        context.Response.StatusCode = status;

        // A person who opens the page without its token should read a sentence, not JSON.
        if (!context.Request.Path.StartsWithSegments("/api"))
        {
            context.Response.ContentType = "text/plain; charset=utf-8";
            return context.Response.WriteAsync(message);
        }
        return context.Response.WriteAsJsonAsync(new { error = message }, Json.Options);
    }
}
