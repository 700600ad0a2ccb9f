using System.Reflection;
using System.Security.Cryptography;

namespace Devs.Code;

/// <summary>Knows the calls by which something other than a program's code and values can change its results.</summary>
internal static class OutsideCalls
{
    public const string Files = "files";

    static readonly string[] ReadingVerbs = ["Read", "Open", "Exists", "Get", "Enumerate"];
    static readonly string[] WritingVerbs = ["Write", "Append", "Create", "OpenWrite"];

    /// <summary>What a call reads, such as <see cref="Files"/>. Null if it stays inside the program.</summary>
    public static string? SourceOf(MethodBase method)
    {
        var type = method.DeclaringType!;
        return (type.FullName, method.Name) switch
        {
            ("System.IO.File" or "System.IO.Directory", _) when StartsWithAny(method, ReadingVerbs) => Files,
            ("System.IO.FileStream" or "System.IO.StreamReader", ".ctor") => Files,
            ("System.IO.FileInfo" or "System.IO.DirectoryInfo" or "System.IO.Compression.ZipFile", _) => Files,
            (_, "Load" or "Create") when IsIn(type, "System.Xml") => Files,
            (_, "GetManifestResourceStream") => "embedded resources",
            ("System.Environment", "GetEnvironmentVariable" or "GetEnvironmentVariables") => "environment variables",
            ("System.Environment", "GetCommandLineArgs" or "get_CommandLine") => "the command line",
            ("System.AppContext", "GetData" or "TryGetSwitch") => "configuration",
            _ when IsIn(type, "Microsoft.Extensions.Configuration") => "configuration",
            ("System.DateTime" or "System.DateTimeOffset", "get_Now" or "get_UtcNow" or "get_Today") => "the date",
            ("System.Console", "Read" or "ReadLine" or "get_In") => "the console",
            ("System.Diagnostics.Process", "Start") => "other programs",
            _ when IsIn(type, "System.Net.Http") || IsIn(type, "System.Net.Sockets") => "the network",
            _ when IsIn(type, "System.Data") || IsIn(type, "Microsoft.Data") => "databases",
            _ when IsLateBound(method) => "code that is called by reflection",
            _ when method.Attributes.HasFlag(MethodAttributes.PinvokeImpl) => "native code",
            _ => null,
        };
    }

    public static bool ReadsWallClock(MethodBase method) =>
        (method.DeclaringType!.FullName, method.Name)
            is
                ("System.DateTime" or "System.DateTimeOffset", "get_Now" or "get_UtcNow")
                or
                ("System.Environment", "get_TickCount" or "get_TickCount64")
                or
                ("System.Diagnostics.Stopwatch" or "System.TimeProvider", _);

    public static bool WritesFile(MethodBase method)
    {
        if (method.DeclaringType == typeof(StreamWriter))
            return method.IsConstructor;
        return method.DeclaringType == typeof(File) && StartsWithAny(method, WritingVerbs);
    }

    /// <summary>Whether a call may give random numbers that come from no model's stream.</summary>
    public static bool IsOtherRandomness(MethodBase method)
    {
        var type = method.DeclaringType;
        return type == typeof(Random)
            || type == typeof(RandomNumberGenerator)
            || (type == typeof(Guid) && method.Name == nameof(Guid.NewGuid))
            || (type == typeof(RandomStream) && method.Name == nameof(RandomStream.FromSeed))
            || (type == typeof(SimulatorOptions) && method.Name == $"get_{nameof(SimulatorOptions.Seed)}");
    }

    static bool StartsWithAny(MethodBase method, string[] verbs) =>
        verbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));

    static bool IsIn(Type type, string space) => type.Namespace?.StartsWith(space, StringComparison.Ordinal) == true;

    static bool IsLateBound(MethodBase method)
    {
        var type = method.DeclaringType!;
        if (type == typeof(Activator))
            return !method.IsGenericMethod;
        if (IsIn(type, "System.Reflection"))
            return method.Name is "Invoke" or "GetValue" or "CreateDelegate";
        return IsIn(type, "Microsoft.CSharp.RuntimeBinder");
    }
}
