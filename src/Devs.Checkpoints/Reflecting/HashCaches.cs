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
    static readonly ConditionalWeakTable<Type, string?> Known = [];

    /// <summary>The name of the field, or null if the type has none.</summary>
    public static string? MemberOf(Type type) => Known.GetValue(type, Find);

    static string? Find(Type type)
    {
        var hash = type.GetMethod(nameof(GetHashCode), BindingFlags.Public | BindingFlags.Instance, []);
        if (
            hash is null
            || ReflectionCodecs.IsFramework(hash.Module.Assembly)
            || hash.IsDefined(typeof(CompilerGeneratedAttribute))
        )
            return null;

        var body = WithOwnCallees(hash);
        var assigned = Instructions.AssignedFields(body).ToList();
        var read = body.Select(instruction => instruction.Operand)
            .OfType<FieldInfo>()
            .Where(field => !field.IsStatic && IsWholeNumber(field.FieldType));
        foreach (var field in read)
        {
            var writers = Instructions.MethodsWithin(field.DeclaringType!).Where(method => Assigns(method, field));
            if (
                writers.Any(writer => WithOwnCallees(writer).Exists(IsSeededHash))
                && (assigned.Contains(field) || !body.Exists(IsSeededHash))
            )
                return ReflectionCodecs.SourceNameOf(field);
        }
        return null;
    }

    static bool IsWholeNumber(Type type) =>
        type == typeof(int) || type == typeof(int?) || type == typeof(uint) || type == typeof(long);

    // An automatic property is assigned through its setter.
    static bool Assigns(MethodBase method, FieldInfo field) =>
        Instructions
            .AssignedFields(WithOwnCallees(method))
            .Any(assigned => assigned.HasSameMetadataDefinitionAs(field));

    // A number's own GetHashCode is the same everywhere, and is called directly.
    static bool IsSeededHash(Instruction instruction) =>
        instruction.Operand is MethodInfo { DeclaringType: { } owner } method
        && (owner == typeof(HashCode) || (method.Name == nameof(GetHashCode) && !owner.IsPrimitive));

    /// <summary>The instructions of a method, and of the methods of its own type that it leads to.</summary>
    static List<Instruction> WithOwnCallees(MethodBase method)
    {
        var instructions = Instructions.Of(method);
        HashSet<MethodBase> seen = [method];
        for (var index = 0; index < instructions.Count; index++)
        {
            var isCall = instructions[index].Code.FlowControl == FlowControl.Call;
            if (
                isCall
                && instructions[index].Operand is MethodInfo callee
                && callee.DeclaringType == method.DeclaringType
                && seen.Add(callee)
            )
                instructions.AddRange(Instructions.Of(callee));
        }
        return instructions;
    }
}
