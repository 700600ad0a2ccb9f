using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Devs.Orleans;

/// <summary>Hosts for Orleans that read no configuration, print nothing, and leave Ctrl-C to the program.</summary>
internal static class Hosts
{
    public static HostApplicationBuilder Create()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddSingleton<IHostLifetime, Silent>();
        return builder;
    }

    public static void Name(ClusterOptions cluster) => cluster.ClusterId = cluster.ServiceId = "devs";

    sealed class Silent : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
