using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Devs.Code;

namespace Devs.Experiments.Matching;

/// <summary>
/// The methods that an experiment may call, and what they use. It stops at .NET and at the core of Devs. Any virtual
/// method of a type that may have instances counts as called.
/// </summary>
internal sealed class ReachableCode
{
    // Generated code keeps the line numbers of a model's declarations here, and they move with any edit above them.
    const string Declarations = "__Declare";

    static readonly Module StockModels = typeof(Library.Distribution).Module;

    readonly Dictionary<MethodBase, string> hashes = [];
    readonly HashSet<MethodBase> methods = [];
    readonly HashSet<Type> types = [];
    readonly Queue<MethodBase> pending = [];
    readonly HashSet<(Module, int)> readFields = [];
    readonly HashSet<(Module, int)> assignedStatics = [];
    readonly HashSet<FieldInfo> statics = [];

    public int Count => methods.Count;

    public string Hash =>
        Hashes.Of(
            hashes.Values.Order(StringComparer.Ordinal).Append($"{Assemblies.Core.ManifestModule.ModuleVersionId}")
        );

    /// <summary>The static fields that it reads and never assigns. The others are counters or caches.</summary>
    public IEnumerable<FieldInfo> StaticSettings => statics.Where(one => !assignedStatics.Contains(KeyOf(one)));

    public HashSet<string> Literals { get; } = [];

    /// <summary>See <see cref="OutsideCalls.SourceOf"/>.</summary>
    public HashSet<string> OutsideSources { get; } = [];

    public bool WritesFiles { get; private set; }

    public bool HasOtherRandomness { get; private set; }

    public bool Reads(FieldInfo field) => readFields.Contains(KeyOf(field));

    public void Add(MethodBase method)
    {
        if (method.DeclaringType is not { } type)
        {
            OutsideSources.Add("code that is compiled at run time");
            return;
        }

        if (method.Name == Declarations || !methods.Add(method))
            return;

        // The stock models use reflection only for their warnings.
        if (type.Module == StockModels && type.IsDefined(typeof(RequiresUnreferencedCodeAttribute)))
            return;
        if (IsSearchOfArguments(type))
            return;
        if (OutsideCalls.SourceOf(method) is { } source)
            OutsideSources.Add(source);
        WritesFiles |= OutsideCalls.WritesFile(method);

        // Generic code calls the members of its type arguments without naming them.
        foreach (var argument in type.GenericTypeArguments)
            AddArgument(argument);
        if (method.IsGenericMethod)
            Array.ForEach(method.GetGenericArguments(), AddArgument);
        if (method.IsConstructor)
            AddInstances(type);
        if (Assemblies.IsAddedByProgram(type.Assembly))
            pending.Enqueue(method);
    }

    /// <summary>Adds what a virtual call may reach on an instance of a type.</summary>
    public void AddInstances(Type type)
    {
        if (!Assemblies.IsAddedByProgram(type.Assembly) || !types.Add(Lowered.DefinitionOf(type)))
            return;

        foreach (
            var method in Lowered.DefinitionOf(type).GetMethods(Instructions.Declared).Where(method => method.IsVirtual)
        )
            Add(method);
        foreach (var contract in type.GetInterfaces())
            AddInstances(contract);
        if (type.BaseType is { } parent)
            AddInstances(parent);
    }

    /// <summary>Reads the methods that have been added, and all that they lead to.</summary>
    public void Complete()
    {
        while (pending.TryDequeue(out var method))
        {
            try
            {
                Read(method);
            }
            catch (Exception fault) when (fault is IOException or TypeLoadException or MissingMemberException)
            {
                OutsideSources.Add($"the code of {method.Module.Assembly.GetName().Name}");
            }
        }
    }

    static (Module, int) KeyOf(MemberInfo member) => (member.Module, member.MetadataToken);

    // The packages of Devs read a model's members by reflection to find its parts, and call nothing new that way.
    static bool IsSearchOfState(MethodBase called, MethodBase caller) =>
        called.DeclaringType == typeof(Reflection.ReflectionCodecs) && Assemblies.IsPackage(caller.Module.Assembly);

    // Devs.Processes finds the claims among a process's arguments by reflection, which calls nothing new either.
    static bool IsSearchOfArguments(Type type) => type is { Namespace: "Devs.Processes", Name: "ClaimArguments`1" };

    // A library's private statics are its own business, such as the number of cores that it has found.
    static bool MayBeSetting(FieldInfo field)
    {
        var holder = field.DeclaringType!;
        var isGenerated = holder.Name.StartsWith('<') || field.Name.StartsWith("__", StringComparison.Ordinal);
        if (isGenerated || holder.ContainsGenericParameters || !Assemblies.IsAddedByProgram(holder.Assembly))
            return false;

        // The packages of Devs number their pools in the order in which a process first needs them.
        if (Assemblies.IsPackage(holder.Assembly) && field.IsPrivate && field.FieldType == typeof(int))
            return false;

        var isOfProperty = field.Name.StartsWith('<');
        return field.IsPublic || isOfProperty || Assemblies.UsesCore(holder.Assembly);
    }

    void AddArgument(Type type)
    {
        if (type.IsGenericParameter || type.HasElementType)
            return;
        AddInstances(type);
        if (
            Assemblies.IsAddedByProgram(type.Assembly)
            && Lowered.DefinitionOf(type).GetConstructor(Type.EmptyTypes) is { } constructor
        )
            Add(constructor);
    }

    void Read(MethodBase method)
    {
        // Each generic method is read once. Its uses have added their type arguments.
        var definition = method.Module.ResolveMethod(method.MetadataToken)!;
        if (hashes.ContainsKey(definition))
            return;

        var code = MethodCode.Of(definition);
        hashes[definition] = Invariant($"{StableNames.Of(definition)} {code.Exact}");
        var isTypeInitializer = definition is ConstructorInfo { IsStatic: true };
        var usesInterlocked = code.Body.Any(step =>
            step.Operand is MethodBase call && call.DeclaringType == typeof(Interlocked)
        );
        foreach (var (operation, operand) in code.Body)
        {
            switch (operand)
            {
                case string literal:
                    Literals.Add(literal);
                    break;
                case MethodBase called when IsSearchOfState(called, method):
                    break;
                case MethodBase called:
                    // The stock models make a stream only to try out their arguments.
                    HasOtherRandomness |= method.Module != StockModels && OutsideCalls.IsOtherRandomness(called);
                    Add(called);
                    break;
                case Type type:
                    AddArgument(type);
                    break;
                case FieldInfo { IsStatic: false } field when operation != OpCodes.Stfld:
                    readFields.Add(KeyOf(field));
                    break;
                case FieldInfo { IsStatic: true } field when !isTypeInitializer || operation != OpCodes.Stsfld:
                    var isAssigned = operation == OpCodes.Stsfld || (operation == OpCodes.Ldsflda && usesInterlocked);
                    AddStatic(field, isAssigned);
                    break;
            }
        }
    }

    void AddStatic(FieldInfo field, bool isAssigned)
    {
        var holder = field.DeclaringType!;
        if (isAssigned)
            assignedStatics.Add(KeyOf(field));
        if (!isAssigned && MayBeSetting(field))
            statics.Add(field);
        else if (Assemblies.IsAddedByProgram(holder.Assembly) && holder.TypeInitializer is { } initializer)
            Add(initializer);
    }
}
