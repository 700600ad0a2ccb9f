using System.Reflection;
using System.Reflection.Emit;
using System.Security.Cryptography;
using Devs.Code;

namespace Devs.Analysis.Outside;

/// <summary>The statics and captured variables that some methods use, with the methods of the user's that they call.</summary>
[RequiresUnreferencedCode(CodeReads.Reason)]
internal sealed class CodeReads
{
    public const string Reason = "Test ReflectionCodecs.IsAvailable first.";

    readonly HashSet<MethodBase> followed = [];
    readonly Queue<MethodBase> pending = [];
    readonly HashSet<(Module, int)> variables = [];

    public CodeReads(IEnumerable<MethodBase> methods)
    {
        foreach (var method in methods)
            Follow(method);
        while (pending.TryDequeue(out var method))
        {
            foreach (var instruction in Instructions.OfRunnable(method))
                Note(instruction, method);
        }
    }

    public HashSet<FieldInfo> Statics { get; } = [];

    /// <summary>A method that takes random numbers from outside the run, if any does.</summary>
    public MethodBase? UnseededDrawer { get; private set; }

    /// <summary>What else the user's methods read that no snapshot holds.</summary>
    public UnsearchedReads Unsearched { get; } = new();

    /// <summary>The instance methods that users have written in a type and its base classes.</summary>
    public static IEnumerable<MethodBase> MethodsOf(Type? type)
    {
        for (; type is not null && Assemblies.UsesCore(type.Assembly); type = type.BaseType)
        {
            // The names of lambdas and of generated methods both have two underscores in them.
            foreach (var method in type.GetMethods(Instructions.Declared & ~BindingFlags.Static))
            {
                if (!method.Name.Contains("__", StringComparison.Ordinal))
                    yield return method;
            }
        }
    }

    public bool Uses(FieldInfo variable) => variables.Contains((variable.Module, variable.MetadataToken));

    static bool IsUnseededRandom(MethodBase method) =>
        method.DeclaringType == typeof(RandomNumberGenerator)
        || (method.DeclaringType == typeof(Random) && IsUnseededSource(method));

    static bool IsUnseededSource(MethodBase ofRandom) =>
        ofRandom.Name == "get_Shared" || (ofRandom.IsConstructor && ofRandom.GetParameters() is []);

    void Follow(MethodBase method)
    {
        var assembly = method.DeclaringType?.Assembly;
        if (assembly is null || !Assemblies.IsAddedByProgram(assembly))
            return;

        // A generic method may call itself with ever longer type arguments.
        var isEndless = followed.Count > 100_000;
        if (!isEndless && followed.Add(method))
            pending.Enqueue(method);
    }

    void Note(Instruction instruction, MethodBase within)
    {
        Unsearched.Note(instruction, within);
        if (instruction.Operand is FieldInfo field)
            NoteField(field, isWrite: instruction.Code == OpCodes.Stsfld);
        if (instruction.Operand is not MethodBase { DeclaringType: { } owner } callee)
            return;

        if (IsUnseededRandom(callee))
            UnseededDrawer ??= within;

        // Of other libraries, only what a property gives is of interest. Their loggers and caches change all the time.
        var isGetter = callee.IsStatic && callee.Name.StartsWith("get_", StringComparison.Ordinal);
        if (isGetter || Assemblies.UsesCore(owner.Assembly))
            Follow(callee);

        if (Lowered.BodyOf(owner) is { } body)
            Follow(body);
    }

    void NoteField(FieldInfo field, bool isWrite)
    {
        var owner = field.DeclaringType!;
        if (Lowered.IsCompilerGenerated(owner))
        {
            variables.Add((field.Module, field.MetadataToken));

            // A Release build makes the state machine of an async method without calling a constructor.
            if (Lowered.BodyOf(owner) is { } body)
                Follow(body);
            return;
        }

        // What a package keeps for a thread is a cache, or lasts for one transition.
        if (field.IsDefined(typeof(ThreadStaticAttribute)) && Assemblies.IsPackage(owner.Assembly))
            return;

        // The compiler keeps the data of array initializers in a class of its own.
        var isUsers = Assemblies.IsAddedByProgram(owner.Assembly) && owner.Name is not ['<', ..];
        if (field.IsStatic && isUsers && !isWrite && !owner.ContainsGenericParameters)
            Statics.Add(field);
    }
}
