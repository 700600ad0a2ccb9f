using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Devs.Code;

/// <summary>
/// Recognises what the compiler makes of lambdas, local functions, iterators and async methods. A closure is one scope
/// of the source, with a field for each captured variable and a link to the scope around it.
/// </summary>
internal static class Lowered
{
    public const string This = "this";

    /// <summary>Whether the compiler made up a type, for a closure or a state machine.</summary>
    public static bool IsCompilerGenerated([NotNullWhen(true)] Type? type) =>
        type is { Name: ['<', ..], IsNested: true };

    /// <summary>Whether a method is a lambda or a local function.</summary>
    public static bool IsLambda(MethodBase method) => method.Name is ['<', ..];

    public static bool IsClosure(Type? type) =>
        IsCompilerGenerated(type) && type.Name.StartsWith("<>c", StringComparison.Ordinal);

    public static bool IsOuterLink(FieldInfo field) =>
        IsClosure(field.DeclaringType) && !field.IsStatic && IsClosure(field.FieldType);

    /// <summary>Whether a field of a closure is one of the user's variables, and no link or cached delegate.</summary>
    public static bool IsVariable(FieldInfo field) =>
        NameOf(field) is not ['<', ..] && !field.IsStatic && !IsOuterLink(field);

    public static string NameOf(FieldInfo variable) => variable.Name == "<>4__this" ? This : variable.Name;

    /// <summary>
    /// The body of the iterator or async method whose state machine a type is. Null for any other type.
    /// </summary>
    [RequiresUnreferencedCode(Instructions.Reason)]
    public static MethodInfo? BodyOf(Type? stateMachine) =>
        IsCompilerGenerated(stateMachine) ? stateMachine.GetMethod("MoveNext", Instructions.Declared) : null;

    /// <summary>The user's type in whose text a type stands.</summary>
    public static Type OwnerOf(Type type) =>
        IsCompilerGenerated(type) ? OwnerOf(type.DeclaringType!) : DefinitionOf(type);

    public static Type DefinitionOf(Type type) =>
        type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : type;
}
