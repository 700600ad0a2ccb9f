using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace Devs.Code;

/// <summary>
/// The code that stands in the text of one method or lambda: its instructions, and those of the lambdas, local
/// functions and state machines in it. Edits elsewhere in the program leave its hashes alone.
/// </summary>
/// <remarks>
/// Checkpoints and results files store the hashes, so a change to the rules here changes their formats.
/// </remarks>
[RequiresUnreferencedCode(Instructions.Reason)]
internal sealed class MethodCode
{
    static readonly ConditionalWeakTable<MethodBase, MethodCode> Known = [];

    static readonly HashSet<OpCode> Arithmetic =
    [
        OpCodes.Add,
        OpCodes.Sub,
        OpCodes.Mul,
        OpCodes.Div,
        OpCodes.Rem,
        OpCodes.Neg,
        OpCodes.Shl,
        OpCodes.Shr,
        OpCodes.Xor,
    ];

    // The method, and then the lambdas and state machines in the order in which they are met.
    readonly List<MethodBase> parts = [];
    readonly HashSet<int> usedFields = [];

    MethodCode(MethodBase method)
    {
        List<string> exact = [];
        SortedSet<string> outline = new(StringComparer.Ordinal);
        Body = WithoutCallSites(Instructions.Of(method));
        parts.Add(method);
        for (var index = 0; index < parts.Count; index++)
        {
            var body = index == 0 ? Body : WithoutCallSites(Instructions.OfRunnable(parts[index]));
            FollowMembers(body);
            var kept = body.Where(Matters).ToList();
            exact.AddRange(LinesOf(parts[index], kept));
            outline.UnionWith(kept.Select(OutlineOf).OfType<string>());
        }

        Exact = HashOf(exact);
        Outline = HashOf(outline);
    }

    /// <summary>The instructions of the method itself, less those that say where a wait is written.</summary>
    public IReadOnlyList<Instruction> Body { get; }

    /// <summary>A hash of all that the code does. It leaves out the method's own name and place.</summary>
    public ulong Exact { get; }

    /// <summary>
    /// A hash of the members, constants and arithmetic in the code, on which Debug and Release agree.
    /// </summary>
    public ulong Outline { get; }

    public static MethodCode Of(MethodBase method) => Known.GetValue(method, static key => new(key));

    /// <summary>Whether the code uses a field of a closure or a state machine.</summary>
    public bool Uses(FieldInfo variable) => usedFields.Contains(variable.MetadataToken);

    static ulong HashOf(IEnumerable<string> lines) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    // The compiler passes each wait its file and line, which only messages show, and which an edit above it changes.
    static List<Instruction> WithoutCallSites(List<Instruction> body)
    {
        List<Instruction> kept = new(body.Count);
        foreach (var instruction in body)
        {
            if (instruction.Code.FlowControl == FlowControl.Call && IsWait(instruction.Operand, out var wait))
            {
                var count = Enumerable.Reverse(wait.GetParameters()).TakeWhile(IsCallSite).Count();
                if (kept.TakeLast(count).Count(IsLiteral) == count)
                    kept.RemoveRange(kept.Count - count, count);
            }
            kept.Add(instruction);
        }
        return kept;
    }

    // Only the library that declares a task type is trusted. Other code may compute with the line that it is given.
    static bool IsWait(object? operand, [NotNullWhen(true)] out MethodInfo? wait)
    {
        wait = operand as MethodInfo;
        return wait is { ReturnType.IsValueType: true }
            && wait.ReturnType.Module == wait.Module
            && wait.ReturnType.IsDefined(typeof(AsyncMethodBuilderAttribute), inherit: false);
    }

    static bool IsCallSite(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(CallerFilePathAttribute)) || parameter.IsDefined(typeof(CallerLineNumberAttribute));

    static bool IsLiteral(Instruction instruction) =>
        instruction.Code == OpCodes.Ldstr || instruction.Code.Name!.StartsWith("ldc.i4", StringComparison.Ordinal);

    // How a lambda gets to its variables, and to its "this", depends on what its neighbours capture.
    static bool Matters(Instruction instruction) =>
        instruction.Operand is FieldInfo field
            ? !Lowered.IsOuterLink(field) && Lowered.NameOf(field) != Lowered.This
            : instruction.Code != OpCodes.Nop;

    // The short forms of an instruction, such as br.s, depend on nothing that matters.
    static string NameOf(OpCode code) =>
        code.Name!.EndsWith(".s", StringComparison.Ordinal) ? code.Name[..^2] : code.Name;

    static string? OutlineOf(Instruction instruction)
    {
        var code = instruction.Code;

        // A Debug build has locals and branches of its own, and loads 0 and 1 for its conditions.
        var isConstant =
            code.Name!.StartsWith("ldc", StringComparison.Ordinal)
            && code != OpCodes.Ldc_I4_0
            && code != OpCodes.Ldc_I4_1;
        if (isConstant || Arithmetic.Contains(code))
            return Invariant($"{NameOf(code)} {instruction.Operand}");

        var name = instruction.Operand switch
        {
            string literal => literal,
            FieldInfo field when Lowered.IsCompilerGenerated(field.DeclaringType) && !Lowered.IsVariable(field) => "",
            FieldInfo or MethodBase => StableNames.Of((MemberInfo)instruction.Operand),
            _ => "",
        };
        return name.Length == 0 ? null : name;
    }

    void FollowMembers(IEnumerable<Instruction> body)
    {
        var members = body.Select(instruction => instruction.Operand).OfType<MemberInfo>();
        foreach (var member in members.Where(member => member.Module == parts[0].Module))
        {
            if (member is MethodBase method && Lowered.IsLambda(method))
                Follow(method);
            if (member is FieldInfo && Lowered.IsCompilerGenerated(member.DeclaringType))
                usedFields.Add(member.MetadataToken);
            if (Lowered.BodyOf(member.DeclaringType) is { } moveNext)
                Follow(moveNext);
        }
    }

    void Follow(MethodBase method)
    {
        if (PositionOf(method) < 0)
            parts.Add(method);
    }

    int PositionOf(MethodBase method) => parts.FindIndex(method.HasSameMetadataDefinitionAs);

    IEnumerable<string> LinesOf(MethodBase method, List<Instruction> kept)
    {
        var offsets = kept.ConvertAll(instruction => instruction.Offset);
        yield return StableNames.SignatureOf(method);
        foreach (var instruction in kept)
            yield return $"{NameOf(instruction.Code)} {TextOf(instruction.Operand, offsets)}";

        // A method whose instructions need a missing assembly may need it for its locals too.
        if (kept.Count == 0 || method.GetMethodBody() is not { } body)
            yield break;

        foreach (var local in body.LocalVariables)
            yield return StableNames.Of(local.LocalType);
        foreach (var clause in body.ExceptionHandlingClauses)
        {
            var caught = clause.Flags == ExceptionHandlingClauseOptions.Clause ? clause.CatchType : null;
            var tried = TextOf(new[] { clause.TryOffset, clause.TryOffset + clause.TryLength }, offsets);
            var handler = TextOf(new[] { clause.HandlerOffset, clause.HandlerOffset + clause.HandlerLength }, offsets);
            yield return $"{clause.Flags} {tried} {handler} {TextOf(caught, offsets)}";
        }
    }

    string TextOf(object? operand, List<int> offsets) =>
        operand switch
        {
            MethodBase method when Lowered.IsLambda(method) => Invariant(
                $"{PositionOf(method)} {StableNames.SignatureOf(method)}"
            ),
            MemberInfo member => StableNames.Of(member),
            string literal => Invariant($"{literal.Length} {literal}"),
            int[] targets => string.Join(' ', targets.Select(target => CountBefore(target, offsets))),
            _ => Invariant($"{operand}"),
        };

    // A jump is described by the instructions that matter, since the others shift its offset.
    static int CountBefore(int target, List<int> offsets)
    {
        var index = offsets.BinarySearch(target);
        return index < 0 ? ~index : index;
    }
}
