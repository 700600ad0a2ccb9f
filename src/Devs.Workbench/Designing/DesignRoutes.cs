namespace Devs.Workbench.Designing;

/// <summary>The services and routes for reading and editing the project's models.</summary>
internal static class DesignRoutes
{
    public static void Add(IServiceCollection services) { }

    public static void Map(IEndpointRouteBuilder api) { }

    public static void Start(IServiceProvider services) { }
}
