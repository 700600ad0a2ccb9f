using Devs.Code;
using Devs.Reflection;

namespace Devs.Experiments.Matching;

/// <summary>Finds the <see cref="Ingredients"/> of an experiment. None of its runs may be under way.</summary>
internal sealed class IngredientSearch
{
    readonly ReachableCode code = new();
    readonly ReachableValues values;
    readonly Type model;
    readonly Delegate[] functions;
    readonly object[] points;

    public IngredientSearch(Type model, Delegate[] functions, object[] points)
    {
        this.model = model;
        this.functions = functions;
        this.points = points;
        values = new(code);
        if (ReflectionCodecs.IsAvailable)
            Explore();
    }

    /// <summary>Whether runs may differ by chance although no model draws from its stream.</summary>
    public bool HasOtherRandomness => code.HasOtherRandomness || values.OpaqueTypes.Contains(typeof(RandomStream));

    public string Build => Builds.HashOf(model, functions);

    /// <param name="hashOfNewModel">Builds the model of a point, and hashes its state. Null if that fails.</param>
    public Ingredients Collect(Func<int, string?> hashOfNewModel)
    {
        if (!ReflectionCodecs.IsAvailable)
            return CollectWithoutReflection();

        var shared = new OrderedDictionary<string, string>
        {
            [Ingredients.Code] = code.Hash,
            ["the values that the functions have captured"] = values.HashOf(functions),
        };
        foreach (var field in code.StaticSettings.OrderBy(FullNameOf, StringComparer.Ordinal))
        {
            // Classes in different namespaces may have the same name.
            var name = $"the static field {TypeNames.Of(field.DeclaringType!)}.{ReflectionCodecs.SourceNameOf(field)}";
            shared[name] = shared.GetValueOrDefault(name) + values.HashOf(StaticValue.Of(field));
        }

        foreach (var path in NamedFiles())
        {
            if (HashOfFile(path) is { } hash)
                shared[$"the file {path}"] = hash;
        }

        var opaque = values.OpaqueTypes.Select(type => $"the content of {TypeNames.Of(type)}");
        string[] unseen = [.. code.OutsideSources.Concat(opaque).Order(StringComparer.Ordinal)];
        var hashes = Array.ConvertAll(points, values.HashOf);
        if (unseen.Length == 0)
            return new(shared, hashes, unseen);

        // What a constructor has read shows in its model. A model that differs each time it is built tells nothing.
        for (var point = 0; point < hashes.Length; point++)
        {
            if (hashOfNewModel(point) is { } state && state == hashOfNewModel(point))
                hashes[point] = Hashes.Of([hashes[point], state]);
        }
        return new(shared, hashes, unseen);
    }

    static string FullNameOf(FieldInfo field) => $"{field.DeclaringType} {field.Name}";

    static string? HashOfFile(string path)
    {
        try
        {
            // A pipe or a device has no length, and reading it might never end.
            var file = new FileInfo(path);
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            if (target.Length == 0)
                return null;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Hashes.Of(stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Values lead to more code, such as a captured function, and that code reads more values.
    void Explore()
    {
        int known;
        do
        {
            known = code.Count;
            object?[] roots = [functions, points, .. code.StaticSettings.Select(StaticValue.Of)];
            values.Visit(roots);
            code.Complete();
        } while (code.Count != known);
    }

    // Where the code also writes files, a name may be that of a log.
    IEnumerable<string> NamedFiles()
    {
        if (!code.OutsideSources.Contains(OutsideCalls.Files) || code.WritesFiles)
            return [];
        return code.Literals.Union(values.Strings).Where(File.Exists).Order(StringComparer.Ordinal);
    }

    Ingredients CollectWithoutReflection() =>
        new(
            new Dictionary<string, string> { [Ingredients.Code] = Build },
            Array.ConvertAll(points, Hashes.OfContent),
            ["the values of a program that is compiled ahead of time"]
        );
}
