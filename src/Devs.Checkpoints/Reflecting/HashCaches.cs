using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>
/// Finds types that keep their hash code in a field. .NET seeds the hashes of strings and of <see cref="HashCode"/>
/// anew in each process, so elsewhere such an object would not be found by an equal key.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class HashCaches
{
    const int MaxCallees = 200;

    static readonly ConditionalWeakTable<Type, string?> Known = [];

    /// <summary>The name of the field, or null if the type has none.</summary>
    public static string? MemberOf(Type type) => Known.GetValue(type, Find);

    static string? Find(Type type)
    {
        if (ReflectionCodecs.IsFramework(type.Assembly))
            return null;

        // A record compares all its fields, and so does a struct that has no Equals of its own.
        var comparisons = type.GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method => method.Name is nameof(GetHashCode) or nameof(Equals))
            .ToList();
        var compared = comparisons.Exists(method => method.DeclaringType == typeof(ValueType))
            ? type.GetFields(Instructions.Declared)
            : comparisons.SelectMany(WithCallees).Select(instruction => instruction.Operand).OfType<FieldInfo>();

        var cache = compared
            .Where(field =>
                !field.IsStatic && field.DeclaringType!.IsAssignableFrom(type) && IsWholeNumber(field.FieldType)
            )
            .Distinct()
            .FirstOrDefault(field => MethodsOf(type).Any(method => StoresHash(WithCallees(method), field)));
        return cache is null ? null : ReflectionCodecs.SourceNameOf(cache);
    }

    static IEnumerable<MethodBase> MethodsOf(Type type) =>
        ReflectionCodecs.IsFramework(type.Assembly)
            ? []
            : Instructions.MethodsWithin(type).Concat(MethodsOf(type.BaseType!));

    static bool IsWholeNumber(Type type) =>
        Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) is >= TypeCode.Int32 and <= TypeCode.UInt64
        && !type.IsEnum;

    static bool StoresHash(List<Instruction> body, FieldInfo field) =>
        Instructions.AssignedFields(body).Any(assigned => assigned.HasSameMetadataDefinitionAs(field))
        && Enumerable.Range(0, body.Count).Any(index => IsSeededHash(body, index));

    static bool IsSeededHash(List<Instruction> body, int index)
    {
        if (body[index].Operand is not MethodInfo { DeclaringType: { } owner } method)
            return false;
        if (owner == typeof(HashCode))
            return true;

        // A struct's method is called directly, or after a prefix that names its type.
        if (index > 0 && body[index - 1].Code == OpCodes.Constrained && body[index - 1].Operand is Type receiver)
            owner = receiver;
        return method.Name == nameof(GetHashCode) && !HasFixedHash(owner);
    }

    static bool HasFixedHash(Type type) =>
        type.IsPrimitive
        || type.IsEnum
        || (type.IsValueType && type.Namespace == nameof(System) && !type.IsGenericType);

    /// <summary>The instructions of a method, and of what it leads to in its own classes and in static helpers.</summary>
    static List<Instruction> WithCallees(MethodBase method)
    {
        if (ReflectionCodecs.IsFramework(method.Module.Assembly))
            return [];

        var instructions = Instructions.OfRunnable(method);
        HashSet<MethodBase> seen = [method];
        for (var index = 0; index < instructions.Count && seen.Count < MaxCallees; index++)
        {
            var isCall = instructions[index].Code.FlowControl == FlowControl.Call;
            if (!isCall || instructions[index].Operand is not MethodBase { DeclaringType: { } owner } callee)
                continue;

            var isFollowed = callee.IsStatic || owner.IsAssignableFrom(method.DeclaringType);
            if (isFollowed && Assemblies.IsAddedByProgram(owner.Assembly) && seen.Add(callee))
                instructions.AddRange(Instructions.OfRunnable(callee));
        }
        return instructions;
    }
}
