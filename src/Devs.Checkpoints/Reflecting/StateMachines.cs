using System.Reflection;
using System.Runtime.CompilerServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>
/// Names the state machines of async methods and iterators by their methods, and finds them again after the program
/// has been edited. The compiler's own names have numbers, which an edit anywhere in their class would change.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class StateMachines
{
    static readonly ConditionalWeakTable<Type, MethodInfo?> KnownMethods = [];

    /// <summary>The method of simulation code whose state machine a type is. Null for any other type.</summary>
    public static MethodInfo? MethodOf(Type type) =>
        Lowered.IsCompilerGenerated(type) ? KnownMethods.GetValue(Lowered.DefinitionOf(type), FindMethod) : null;

    /// <summary>The name of a method in the source, such as <c>Visit</c> or <c>Visit.Treat</c>.</summary>
    public static string SourceNameOf(MethodInfo method)
    {
        if (!Lowered.IsLambda(method))
            return method.Name;

        // A local function is called <Visit>g__Treat|3_0, and a lambda <Visit>b__3_0.
        var member = method.Name.TrimStart('<').Split('>')[0];
        return method.Name.Split(">g__") is [_, var local] ? $"{member}.{local.Split('|')[0]}" : $"{member}.(a lambda)";
    }

    /// <summary>Like <see cref="StateCodecs.NameOf"/>, but with a <see cref="MachineName"/> for each machine.</summary>
    public static string NameOf(Type type)
    {
        if (!Mentions(type))
            return StateCodecs.NameOf(type);
        if (type.GetElementType() is { } element)
            return NameOf(element) + type.Name[element.Name.Length..];

        var definition = Lowered.DefinitionOf(type);
        var arguments = type.IsGenericType ? $"[{string.Join(',', type.GenericTypeArguments.Select(NameOf))}]" : "";
        if (MethodOf(type) is null)
            return definition.FullName + arguments;

        var name = Describe(definition);
        var twin = MachinesLike(name, Lowered.OwnerOf(definition)).FindAll(HasSameCode).IndexOf(definition);
        return (name with { Twin = twin, TypeArguments = arguments }).ToString();

        bool HasSameCode(Type other) => Describe(other) == name;
    }

    /// <summary>
    /// The type that a name from <see cref="NameOf"/> stands for. A machine whose method has changed or gone is found
    /// as another, since an object may name a machine and hold none. Compare the names before you restore one.
    /// </summary>
    public static Type? FindType(string name, StateCodecs codecs)
    {
        while (MachineName.FindLast(name, out var range) is { } machine)
            name = name[..range.Start] + PresentNameOf(machine, codecs) + name[range.End..];
        return codecs.FindType(name);
    }

    /// <summary>Why a saved machine cannot go on in this program, as the rest of a sentence about its method.</summary>
    public static string HowChanged(MachineName saved, StateCodecs codecs)
    {
        if (MachinesLike(saved, codecs.FindType(saved.Owner)) is not [var present, ..])
            return "which this program no longer has with the same parameters";

        var build = Describe(present).Build;
        return build == saved.Build
            ? "which has changed since"
            : $"which was saved from a {saved.Build} build, and this is a {build} build. "
                + $"The compiler lays out a waiting method differently in each, so restore it with a {saved.Build} build";
    }

    static bool Mentions(Type type)
    {
        if (type.GetElementType() is { } element)
            return Mentions(element);
        return MethodOf(type) is not null || type.GenericTypeArguments.Any(Mentions);
    }

    static MethodInfo? FindMethod(Type machine)
    {
        if (!Assemblies.IsSimulationCode(machine.Assembly))
            return null;
        return Array.Find(machine.DeclaringType!.GetMethods(Instructions.Declared), method =>
            method.GetCustomAttribute<StateMachineAttribute>(inherit: false)?.StateMachineType == machine
        );
    }

    static MachineName Describe(Type machine)
    {
        var method = MethodOf(machine)!;
        return new(
            Lowered.OwnerOf(machine).FullName!,
            SourceNameOf(method),
            StableNames.SignatureOf(method),
            Assemblies.IsOptimized(machine.Assembly) ? "Release" : "Debug",
            Invariant($"{MethodCode.Of(Lowered.BodyOf(machine)!).Exact:x16}")
        );
    }

    /// <summary>The machines with one name and signature, which lambdas and local functions may share.</summary>
    static List<Type> MachinesLike(MachineName name, Type? owner)
    {
        return owner is null ? [] : [.. GeneratedWithin(owner).Where(IsAlike).OrderBy(type => type.MetadataToken)];

        bool IsAlike(Type type) =>
            MethodOf(type) is { } method
            && SourceNameOf(method) == name.Method
            && StableNames.SignatureOf(method) == name.Signature;
    }

    static IEnumerable<Type> GeneratedWithin(Type type) =>
        type.GetNestedTypes(Instructions.Declared)
            .Where(Lowered.IsCompilerGenerated)
            .SelectMany(nested => GeneratedWithin(nested).Prepend(nested));

    static string PresentNameOf(MachineName saved, StateCodecs codecs)
    {
        var alike = MachinesLike(saved, codecs.FindType(saved.Owner));
        var unchanged = alike.Where(machine => Describe(machine).Code == saved.Code).ElementAtOrDefault(saved.Twin);
        var present = unchanged ?? alike.FirstOrDefault();
        return present is null ? typeof(RemovedMethod).FullName! : present.FullName + saved.TypeArguments;
    }

    /// <summary>Stands for the state machine of a method that the program no longer has. It never runs.</summary>
    struct RemovedMethod : IAsyncStateMachine
    {
        public readonly void MoveNext() => throw new NotSupportedException();

        public readonly void SetStateMachine(IAsyncStateMachine stateMachine) => throw new NotSupportedException();
    }
}
