namespace Devs.Workbench.Running;

/// <summary>The services and routes for running models.</summary>
internal static class RunRoutes
{
    public static void Add(IServiceCollection services) { }

    public static void Map(IEndpointRouteBuilder api) { }

    public static void Start(IServiceProvider services) { }
}
