using System.Reflection;
using System.Text.RegularExpressions;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Reading;

/// <summary>
/// The compiler names a lambda <c>&lt;Wire&gt;b__9_0</c> and its closure <c>&lt;&gt;c__DisplayClass9_0</c>. The 9 is the
/// ordinal of the enclosing member, which changes with what the generator adds to the class, so it is never used.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static partial class CompilerNames
{
    public static string WithoutOrdinals(string text) => Ordinal().Replace(text, "");

    /// <summary>The closure classes of a type that a stored name may now mean.</summary>
    public static IEnumerable<Type> ClosuresNamed(Type owner, string name) =>
        owner
            .GetNestedTypes(Instructions.Declared)
            .Where(nested => WithoutOrdinals(nested.Name) == WithoutOrdinals(name));

    /// <summary>A closure class, and then the others whose names differ only in the ordinal.</summary>
    public static IEnumerable<Type> AndNamesakes(Type closure) =>
        ClosuresNamed(closure.DeclaringType!, closure.Name)
            .Select(namesake => Construct(namesake, closure.GenericTypeArguments))
            .OfType<Type>()
            .OrderBy(namesake => namesake != closure);

    /// <summary>The methods of a class that a stored signature may now mean.</summary>
    public static IEnumerable<MethodInfo> MethodsNamed(Type holder, string signature) =>
        holder
            .GetMethods(Instructions.Declared)
            .Where(method => WithoutOrdinals(method.ToString()!) == WithoutOrdinals(signature));

    /// <summary>How many type parameters a method with this signature has.</summary>
    public static int ArityOf(string signature) =>
        TypeParameters().Match(signature) is { Success: true } list ? list.Value.Count(',') + 1 : 0;

    /// <summary>Gives a closure class its type arguments. Null if they do not fit.</summary>
    public static Type? Construct(Type closure, Type[] arguments)
    {
        try
        {
            return closure.IsGenericTypeDefinition ? closure.MakeGenericType(arguments) : closure;
        }
        catch (ArgumentException)
        {
            // The arguments break a constraint, so this closure is another member's.
            return null;
        }
    }

    [GeneratedRegex(@"(?<=<>c__DisplayClass|>b__|\|)\d+(?=_\d)|(?<=<>c__)\d+")]
    private static partial Regex Ordinal();

    [GeneratedRegex(@"\[[^\[\]]+\]\(", RegexOptions.NonBacktracking)]
    private static partial Regex TypeParameters();
}
