using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Devs.Code;

namespace Devs.Workbench.Runner.Loading;

/// <summary>Loads a user's built project, and finds its models.</summary>
internal static class ProjectAssembly
{
    /// <summary>What this program carries comes from here, and all else from the project's output.</summary>
    public static Assembly Load(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", folder + Path.DirectorySeparatorChar);
        var resolver = new AssemblyDependencyResolver(path);
        AssemblyLoadContext.Default.Resolving += (context, name) =>
        {
            var file = resolver.ResolveAssemblyToPath(name) ?? Path.Combine(folder, $"{name.Name}.dll");
            return File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
        };
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
            resolver.ResolveUnmanagedDllToPath(name) is { } file ? NativeLibrary.Load(file) : 0;

        var project = AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
        var core = Assemblies.Core.GetName();
        if (
            project.GetReferencedAssemblies().FirstOrDefault(other => other.Name == core.Name)?.Version is { } wanted
            && wanted > core.Version
        )
        {
            throw new FormatException(
                $"The project uses version {wanted.ToString(3)} of Devs.Generators, and this workbench has "
                    + $"{core.Version!.ToString(3)}. Update the tool Devs.Workbench"
            );
        }

        return project;
    }

    /// <summary>Finds a class by its full or plain name, in the project or else in a library that it uses.</summary>
    public static Type FindModel(Assembly project, string name)
    {
        var own = ModelsOf(project);
        var found = Called(own, name);
        if (found is [])
            found = Called(LibrariesOf(project).SelectMany(ModelsOf), name);

        return found switch
        {
            [] when own is [] => throw new FormatException(
                $"There is no model {Quoted.Of(name)}; the project has none"
            ),
            [] => throw new FormatException(
                $"There is no model {Quoted.Of(name)}; the project has {NameList.Of(own.Select(type => type.Name))}"
            ),
            [{ ContainsGenericParameters: true } or { IsAbstract: true }] => throw new FormatException(
                $"{name} is generic or abstract, so it cannot run by itself. Put it in a coupled model, and run that"
            ),
            [var only] => only,
            _ => throw new FormatException(
                $"{Quoted.Of(name)} may mean {NameList.Of(found.Select(type => type.FullName!))}; give the full name"
            ),
        };
    }

    static List<Type> Called(IEnumerable<Type> models, string name)
    {
        var all = models.ToList();
        var exact = all.FindAll(type => type.FullName == name || type.FullName?.Replace('+', '.') == name);
        return exact is [] ? all.FindAll(type => type.Name.Split('`')[0] == name) : exact;
    }

    static List<Type> ModelsOf(Assembly assembly)
    {
        Type?[] types;
        try
        {
            types = assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            // A type that needs another framework, such as a window, does not keep the models from running.
            types = partly.Types;
        }

        return [.. types.OfType<Type>().Where(type => type.IsSubclassOf(typeof(DevsModel)))];
    }

    // The compiler drops a reference that no code uses, so the output folder is the better list.
    static IEnumerable<Assembly> LibrariesOf(Assembly project) =>
        Directory
            .EnumerateFiles(Path.GetDirectoryName(project.Location)!, "*.dll")
            .Order(StringComparer.Ordinal)
            .Select(TryLoad)
            .OfType<Assembly>()
            .Where(library => library != project && Assemblies.UsesCore(library));

    static Assembly? TryLoad(string path)
    {
        try
        {
            return Assembly.Load(AssemblyName.GetAssemblyName(path));
        }
        catch (Exception unfit) when (unfit is BadImageFormatException or IOException)
        {
            return null;
        }
    }
}
