using System.Net;
using System.Net.Sockets;
using Devs.Workbench.Designing;
using Devs.Workbench.Running;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace Devs.Workbench.Serving;

/// <summary>The web server, with the guards, the page and every route.</summary>
internal sealed class WorkbenchServer : IAsyncDisposable
{
    const int MaxBodyBytes = 32 << 20;

    readonly WebApplication app;

    WorkbenchServer(WebApplication app, string token)
    {
        this.app = app;
        Token = token;
        Address = new($"{app.Urls.Single()}/?token={token}");
    }

    /// <summary>The address of the page, with the token.</summary>
    public Uri Address { get; }

    public string Token { get; }

    public IServiceProvider Services => app.Services;

    /// <param name="path">A project file, a CD++ file or a folder.</param>
    /// <param name="port">0 for any free port.</param>
    /// <param name="error">Gets the faults that are the workbench's own.</param>
    /// <exception cref="IOException">There is nothing to open, or the port is taken.</exception>
    public static async Task<WorkbenchServer> Start(string path, int port, TextWriter error)
    {
        var guard = new RequestGuard();
        var app = Build(ProjectFinder.Find(path), port);
        app.Use(new ErrorReplies(TextWriter.Synchronized(error)).Handle);
        app.Use(guard.Check);
        app.UseRouting();

        var api = app.MapGroup("/api");
        ProjectRoutes.Map(api);
        EventStream.Map(api);
        DesignRoutes.Map(api);
        RunRoutes.Map(api);
        PageFiles.Map(app);

        try
        {
            await Listen(app, port);
            app.Services.GetRequiredService<ProjectHolder>().Announce();
            return new(app, guard.Token);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Ends at Ctrl+C, or when <paramref name="stop"/> is cancelled.</summary>
    public Task WaitForShutdown(CancellationToken stop) => app.WaitForShutdownAsync(stop);

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    static WebApplication Build(ProjectFinder.Found found, int port)
    {
        // The empty builder reads no settings, so no file or variable can make it listen beyond loopback.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = MaxBodyBytes;
            });

        var services = builder.Services;
        services.AddRoutingCore();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions));
        services.AddSingleton<EventHub>();
        services.AddSingleton(provider => new ProjectHolder(found, provider));
        services.AddSingleton(provider => provider.GetRequiredService<ProjectHolder>().Project);
        DesignRoutes.Add(services);
        RunRoutes.Add(services);
        return builder.Build();
    }

    static async Task Listen(WebApplication app, int port)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            var cause = fault.GetBaseException().Message.TrimEnd('.');
            throw new IOException($"Cannot listen on port {port}: {cause}. Without --port, a free one is used.", fault);
        }
    }
}
