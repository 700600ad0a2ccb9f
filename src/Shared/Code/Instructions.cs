using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Devs.Code;

/// <summary>
/// One instruction of a method. Its operand is a member, a string, a number, an array of the offsets to which it may
/// jump, or null.
/// </summary>
internal readonly record struct Instruction(OpCode Code, object? Operand)
{
    public int Offset { get; init; }
}

/// <summary>Reads the intermediate language of methods.</summary>
[RequiresUnreferencedCode(Reason)]
internal static class Instructions
{
    public const string Reason = "Trimming changes the bodies of methods.";

    public const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    const byte TwoBytePrefix = 0xFE;

    static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    public static List<Instruction> Of(MethodBase method)
    {
        List<Instruction> instructions = [];
        ReadOnlySpan<byte> bytes = method.GetMethodBody()?.GetILAsByteArray();
        var offset = 0;
        while (offset < bytes.Length)
        {
            var rest = bytes[offset..];
            var code = Codes[rest[0] == TwoBytePrefix ? BinaryPrimitives.ReadInt16BigEndian(rest) : rest[0]];
            var operandBytes = rest.Slice(code.Size, SizeOf(code.OperandType, rest[code.Size..]));
            var end = offset + code.Size + operandBytes.Length;
            var operand = TargetsOf(code.OperandType, operandBytes, end)
                ?? OperandOf(method, code.OperandType, operandBytes);
            instructions.Add(new(code, operand) { Offset = offset });
            offset = end;
        }
        return instructions;
    }

    /// <summary>
    /// Gives no instructions for a method that needs a missing assembly, since that cannot run either.
    /// </summary>
    public static List<Instruction> OfRunnable(MethodBase method)
    {
        try
        {
            return Of(method);
        }
        catch (Exception fault) when (fault is IOException or TypeLoadException or MissingMemberException)
        {
            return [];
        }
    }

    /// <summary>The methods and constructors of a type and of the types in it, among them its lambdas.</summary>
    public static IEnumerable<MethodBase> MethodsWithin(Type type) =>
        type.GetMethods(Declared)
            .Concat<MethodBase>(type.GetConstructors(Declared))
            .Concat(type.GetNestedTypes(Declared).SelectMany(MethodsWithin));

    /// <summary>The fields that a method assigns, or lets other code assign through a reference.</summary>
    public static IEnumerable<FieldInfo> AssignedFields(List<Instruction> body)
    {
        for (var index = 0; index < body.Count; index++)
        {
            if (body[index].Operand is not FieldInfo field)
                continue;
            var code = body[index].Code;
            if (code == OpCodes.Stfld || (code == OpCodes.Ldflda && !OnlyReads(field.FieldType, body[index + 1])))
                yield return field;
        }
    }

    // A call on a struct takes its address, even where the call cannot change it.
    static bool OnlyReads(Type type, Instruction next)
    {
        if (type.IsPrimitive || type.IsEnum)
            return next.Code == OpCodes.Constrained
                || next.Operand is MethodInfo { IsStatic: false } call && call.DeclaringType == type;
        return type.IsValueType && type.IsDefined(typeof(System.Runtime.CompilerServices.IsReadOnlyAttribute));
    }

    static object? OperandOf(MethodBase method, OperandType kind, ReadOnlySpan<byte> bytes) =>
        kind switch
        {
            OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok =>
                method.Module.ResolveMember(
                    BinaryPrimitives.ReadInt32LittleEndian(bytes),
                    method.DeclaringType?.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                ),
            OperandType.InlineString => method.Module.ResolveString(BinaryPrimitives.ReadInt32LittleEndian(bytes)),
            OperandType.ShortInlineI => (long)(sbyte)bytes[0],
            OperandType.InlineI => (long)BinaryPrimitives.ReadInt32LittleEndian(bytes),
            OperandType.InlineI8 => BinaryPrimitives.ReadInt64LittleEndian(bytes),
            OperandType.ShortInlineR => (double)BinaryPrimitives.ReadSingleLittleEndian(bytes),
            OperandType.InlineR => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            OperandType.ShortInlineVar => (long)bytes[0],
            OperandType.InlineVar => (long)BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => null,
        };

    // A jump counts from the end of its instruction.
    static int[]? TargetsOf(OperandType kind, ReadOnlySpan<byte> bytes, int end)
    {
        if (kind == OperandType.ShortInlineBrTarget)
            return [end + (sbyte)bytes[0]];
        if (kind is not (OperandType.InlineBrTarget or OperandType.InlineSwitch))
            return null;

        var jumps = kind == OperandType.InlineSwitch ? bytes[sizeof(int)..] : bytes;
        var targets = new int[jumps.Length / sizeof(int)];
        for (var index = 0; index < targets.Length; index++)
            targets[index] = end + BinaryPrimitives.ReadInt32LittleEndian(jumps[(index * sizeof(int))..]);
        return targets;
    }

    /// <summary>How many of these bytes belong to the operand that they start with.</summary>
    static int SizeOf(OperandType kind, ReadOnlySpan<byte> bytes) =>
        kind switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + (4 * BinaryPrimitives.ReadInt32LittleEndian(bytes)),
            _ => 4,
        };
}
