using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;

// The console and the current folder belong to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Devs.Docs.Tests;

/// <summary>Runs a compiled example and returns what it printed.</summary>
static class ExampleRunner
{
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task<string> Run(CompiledExample example)
    {
        var assembly = Load(example, new AssemblyLoadContext(name: null));

        using var output = new StringWriter(CultureInfo.InvariantCulture);
        var console = Console.Out;
        var home = Environment.CurrentDirectory;
        var scratch = Manual.NewFolder();
        Console.SetOut(output);
        Environment.CurrentDirectory = scratch.FullName;
        try
        {
            await Task.Run(() => Execute(assembly)).WaitAsync(Patience);
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = home;
            scratch.Delete(recursive: true);
        }

        return output.ToString().Split(ExampleSource.OutputStart)[^1].ReplaceLineEndings("\n").TrimEnd();
    }

    static Assembly Load(CompiledExample example, AssemblyLoadContext context)
    {
        if (example.Dependency is not null)
            Load(example.Dependency, context);

        using var image = new MemoryStream(example.Emit());
        return context.LoadFromStream(image);
    }

    static async Task Execute(Assembly assembly)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        if (assembly.EntryPoint is { } main)
            Invoke(main, null, [Array.Empty<string>()]);

        var methods = assembly.GetTypes().SelectMany(type => type.GetMethods());
        foreach (var fact in methods.Where(method => method.IsDefined(typeof(FactAttribute))))
        {
            if (Invoke(fact, Activator.CreateInstance(fact.ReflectedType!), []) is Task pending)
                await pending;
        }
    }

    static object? Invoke(MethodInfo method, object? target, object[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
}
