using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>Reads the objects in which the compiler keeps the variables that lambdas capture.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class Closures
{
    const BindingFlags Own = Instructions.Declared & ~BindingFlags.Static;

    static readonly ConditionalWeakTable<Type, HashSet<int>> AssignedByOwner = [];

    public static FieldInfo? OuterLinkOf(Type scope) => Array.Find(scope.GetFields(Own), Lowered.IsOuterLink);

    /// <summary>The variables of one scope that a lambda uses.</summary>
    public static FieldInfo[] VariablesOf(Type scope, MethodInfo lambda)
    {
        var code = MethodCode.Of(lambda);
        return
        [
            .. scope
                .GetFields(Own)
                .Where(field => Lowered.IsVariable(field) && code.Uses(field))
                .OrderBy(Lowered.NameOf, StringComparer.Ordinal),
        ];
    }

    /// <summary>A closure and the scopes around it.</summary>
    public static IEnumerable<object> ScopesOf(object closure)
    {
        for (var scope = closure; scope is not null; scope = OuterLinkOf(scope.GetType())?.GetValue(scope))
            yield return scope;
    }

    /// <summary>A variable that no lambda assigns keeps the value that it had when the model was built.</summary>
    public static StateTraits TraitsOf(FieldInfo variable)
    {
        var assigned = AssignedByOwner.GetValue(Lowered.OwnerOf(variable.DeclaringType!), AssignedVariables);
        if (assigned.Contains(variable.MetadataToken))
            return StateTraits.None;

        // A call may change a struct where it lies, which counts as assigning it.
        return variable.FieldType.IsValueType
            ? StateTraits.ReadOnly | StateTraits.ReadOnlyContent
            : StateTraits.ReadOnly;
    }

    static HashSet<int> AssignedVariables(Type owner)
    {
        HashSet<int> assigned = [];
        foreach (
            var body in owner
                .GetNestedTypes(Instructions.Declared)
                .Where(Lowered.IsCompilerGenerated)
                .SelectMany(Instructions.MethodsWithin)
                .Select(Instructions.Of)
        )
        {
            // The code that opens a scope gives its variables their first values.
            var opened = body.Where(instruction => instruction.Code == OpCodes.Newobj)
                .Select(instruction => ((MethodBase)instruction.Operand!).DeclaringType)
                .ToHashSet();
            foreach (var field in Instructions.AssignedFields(body))
            {
                if (Lowered.IsClosure(field.DeclaringType) && !opened.Contains(field.DeclaringType))
                    assigned.Add(field.MetadataToken);
            }
        }
        return assigned;
    }
}
