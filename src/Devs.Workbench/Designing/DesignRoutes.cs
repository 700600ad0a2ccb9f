using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Devs.Editing.Edits;
using Devs.Editing.Graphs;

namespace Devs.Workbench.Designing;

/// <summary>The services and routes for reading and editing the project's models.</summary>
internal static class DesignRoutes
{
    // An optional member is left out, and an edit names its kind in "op".
    static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(NameTheEdits),
        MaxDepth = 256,
    };

    public static void Add(IServiceCollection services) => services.AddSingleton<DesignSession>();

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/design", (DesignSession session) => Answer(session.Describe()));
        api.MapGet("/design/model", (DesignSession session, string id) => Answer(session.Model(id)));
        api.MapGet("/design/file", (DesignSession session, string path) => Answer(session.File(path)));
        api.MapPost("/design/edits", (DesignSession session, JsonElement body) =>
            Answer(session.Edit(Read<EditRequest>(body)))
        );
        api.MapPut("/design/layout", (DesignSession session, string id, Dictionary<string, Position> positions) =>
        {
            session.Place(id, positions);
            return Results.NoContent();
        });
    }

    public static void Start(IServiceProvider services) => services.GetRequiredService<DesignSession>().Start();

    static IResult Answer<T>(T value) => Results.Json(value, Options);

    static T Read<T>(JsonElement body)
    {
        if (HasNullItem(body))
            throw new ApiException(400, "A list in the request has a null item.");
        try
        {
            return body.Deserialize<T>(Options) ?? throw new ApiException(400, "The request is empty.");
        }
        catch (JsonException fault)
        {
            var cause = fault
                .Message.Split(" Path: ")[0]
                .Replace($"{typeof(Edit).Namespace}.", "", StringComparison.Ordinal);
            throw new ApiException(400, $"The request is malformed at {fault.Path}: {cause}");
        }
        catch (NotSupportedException)
        {
            throw new ApiException(400, "Each edit needs an \"op\", such as \"addPort\".");
        }
    }

    // The serializer checks members for null, but not the items of a list.
    static bool HasNullItem(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray()
                .Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
            JsonValueKind.Object => json.EnumerateObject().Any(member => HasNullItem(member.Value)),
            _ => false,
        };

    static void NameTheEdits(JsonTypeInfo info)
    {
        if (info.Type != typeof(Edit))
            return;

        info.PolymorphismOptions = new() { TypeDiscriminatorPropertyName = "op" };
        foreach (
            var type in info.Type.Assembly.GetTypes().Where(type => type.IsSubclassOf(info.Type) && !type.IsAbstract)
        )
            info.PolymorphismOptions.DerivedTypes.Add(new(type, JsonNamingPolicy.CamelCase.ConvertName(type.Name)));
    }
}
