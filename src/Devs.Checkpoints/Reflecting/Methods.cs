using System.Reflection;
using System.Runtime.CompilerServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>Names a method so that it is found again after the program has been edited, and never mistaken for another.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class Methods
{
    static readonly ConditionalWeakTable<MethodInfo, SavedMethod> Known = [];

    public static SavedMethod Describe(MethodInfo method) => Known.GetValue(method, DescribeAfresh);

    /// <summary>Whether a file may make a delegate to a method.</summary>
    public static bool IsAllowed(MethodInfo method) =>
        method.DeclaringType is { } type
        && (Assemblies.IsSimulationCode(type.Assembly) || type == typeof(Math) || type == typeof(MathF));

    /// <summary>Whether a method does what a saved one did. Two lambdas with the same code do, wherever they stand.</summary>
    public static bool DoesTheSame(MethodInfo method, SavedMethod saved)
    {
        var present = Describe(method);
        if (present.Signature != saved.Signature)
            return false;
        if (present.Code is not { } code || saved.Code is not { } savedCode)
            return present.Code == saved.Code && present.Owner == saved.Owner && present.Name == saved.Name;
        return code.IsOptimized == savedCode.IsOptimized
            ? code.Exact == savedCode.Exact
            : code.Outline == savedCode.Outline;
    }

    /// <summary>Whether a lambda is the saved one as another version of its library has it, which may change it as it may a handler.</summary>
    public static bool IsLaterRelease(MethodInfo method, SavedMethod saved)
    {
        var present = Describe(method);
        var isSamePlace =
            present.Owner == saved.Owner && present.Name == saved.Name && present.Signature == saved.Signature;
        return isSamePlace && present.Code?.Release != saved.Code?.Release;
    }

    /// <summary>The method of this program that a saved one stands for. Null if there is none, or it could be several.</summary>
    public static MethodInfo? Find(SavedMethod saved, StateCodecs codecs)
    {
        var arguments = Array.ConvertAll(saved.TypeArguments, codecs.FindType);
        if (codecs.FindType(saved.Owner) is not { } owner || arguments.Contains(null))
            return null;

        var candidates = owner
            .GetNestedTypes(Instructions.Declared)
            .Where(Lowered.IsClosure)
            .Prepend(owner)
            .SelectMany(holder => holder.GetMethods(Instructions.Declared))
            .Where(method => saved.Code is null ? method.Name == saved.Name : Lowered.IsLambda(method))
            .Select(method => Construct(method, arguments!))
            .OfType<MethodInfo>()
            .Where(method => DoesTheSame(method, saved))
            .OrderBy(method => Describe(method).Name != saved.Name)
            .ToList();
        return candidates.DistinctBy(method => Describe(method).Code?.Exact).Count() == 1 ? candidates[0] : null;
    }

    /// <summary>Gives a method and its class their type arguments. Null if they do not fit.</summary>
    public static MethodInfo? Construct(MethodInfo method, Type[] arguments)
    {
        var holder = method.DeclaringType!;
        var ofHolder = holder.GetGenericArguments().Length;
        if (ofHolder + method.GetGenericArguments().Length != arguments.Length)
            return null;

        try
        {
            if (ofHolder != 0)
                method = (MethodInfo)
                    holder.MakeGenericType(arguments[..ofHolder]).GetMemberWithSameMetadataDefinitionAs(method);
            return method.IsGenericMethodDefinition ? method.MakeGenericMethod(arguments[ofHolder..]) : method;
        }
        catch (ArgumentException)
        {
            // The arguments break a constraint, so this is another method.
            return null;
        }
    }

    static CodeFingerprint FingerprintOf(MethodInfo lambda)
    {
        var code = MethodCode.Of(lambda);
        var assembly = lambda.Module.Assembly;
        return new(code.Outline, code.Exact, Assemblies.IsOptimized(assembly), $"{assembly.GetName().Version}");
    }

    static string MemberOf(MethodInfo lambda) => lambda.Name.TrimStart('<').Split('>')[0];

    /// <summary>
    /// The member in which a lambda stands. If an earlier scope of that member has a lambda with the same code, a
    /// number follows, since each shares its variables with other code.
    /// </summary>
    static string PlaceOf(MethodInfo lambda)
    {
        var member = MemberOf(lambda);
        var scope = Lowered.DefinitionOf(lambda.DeclaringType!);
        if (!Lowered.IsClosure(scope))
            return member;

        var code = MethodCode.Of((MethodInfo)scope.GetMemberWithSameMetadataDefinitionAs(lambda)).Exact;
        var twins = Lowered
            .OwnerOf(scope)
            .GetNestedTypes(Instructions.Declared)
            .Where(other => Lowered.IsClosure(other) && other.MetadataToken < scope.MetadataToken)
            .Count(other => Array.Exists(other.GetMethods(Instructions.Declared), IsTwin));
        return twins == 0 ? member : Invariant($"{member}{SavedMethod.TwinMark}{twins}");

        bool IsTwin(MethodInfo other) => MemberOf(other) == member && MethodCode.Of(other).Exact == code;
    }

    static SavedMethod DescribeAfresh(MethodInfo method)
    {
        var holder = method.DeclaringType!;
        var types = method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType);
        var isLambda = Lowered.IsLambda(method);
        return new(
            Lowered.OwnerOf(holder).FullName!,
            isLambda ? PlaceOf(method) : method.Name,
            string.Join(' ', types.Select(StateCodecs.NameOf)),
            [.. holder.GenericTypeArguments.Concat(method.GetGenericArguments()).Select(StateCodecs.NameOf)],
            isLambda ? FingerprintOf(method) : null
        );
    }
}
