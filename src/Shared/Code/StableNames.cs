using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Devs.Code;

/// <summary>
/// Names types and members without the compiler's numbers, which an edit anywhere in their class would change.
/// Closures, state machines and cached delegates have an empty name.
/// </summary>
[RequiresUnreferencedCode(Instructions.Reason)]
internal static class StableNames
{
    public static string Of(MemberInfo member) =>
        member switch
        {
            Type type => OfType(type),
            FieldInfo field => OfField(field),
            _ => OfMethod((MethodBase)member),
        };

    /// <summary>The type arguments, parameter types and return type of a method.</summary>
    public static string SignatureOf(MethodBase method)
    {
        var arguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
        var parameters = method.GetParameters().Select(parameter => parameter.ParameterType);
        var result = method is MethodInfo function ? OfType(function.ReturnType) : "";
        return $"[{Join(arguments)}]({Join(parameters)}){result}";
    }

    static string Join(IEnumerable<Type> types) => string.Join(' ', types.Select(OfType));

    static string OfType(Type type)
    {
        // What follows the name of the element is "[]", "&" or the like.
        if (type.GetElementType() is { } element)
            return OfType(element) + type.Name[element.Name.Length..];
        if (Lowered.IsCompilerGenerated(type))
            return "";
        if (!type.IsGenericType)
            return type.ToString();

        var name = type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal)
            ? string.Join(',', type.GetProperties().Select(property => property.Name))
            : type.GetGenericTypeDefinition().FullName;
        return $"{name}[{Join(type.GetGenericArguments())}]";
    }

    static string OfField(FieldInfo field)
    {
        var holder = field.DeclaringType;

        // The data of an array initializer lies in a field that is named for its hash.
        if (holder is null or { Name: "<PrivateImplementationDetails>" })
            return field.Name.Split('_')[0];
        if (!Lowered.IsCompilerGenerated(holder))
            return $"{OfType(holder)}.{field.Name}";

        // The numbers in the fields of a state machine count within its own method.
        var isNamed = Lowered.IsClosure(holder) ? Lowered.IsVariable(field) : !field.IsStatic;
        return isNamed ? $"{Lowered.NameOf(field)} {OfType(field.FieldType)}" : "";
    }

    static string OfMethod(MethodBase method)
    {
        if (Lowered.IsLambda(method) || Lowered.IsCompilerGenerated(method.DeclaringType))
            return "";

        var holder = method.DeclaringType is { } type ? OfType(type) : "";
        return $"{holder}.{method.Name}{SignatureOf(method)}";
    }
}
