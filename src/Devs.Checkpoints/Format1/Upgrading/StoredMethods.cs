using System.Reflection;
using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Format1.Upgrading;

/// <summary>
/// Finds the method that a stored call means. A lambda is known by its enclosing member, its index within that, its
/// signature and the fields of its closure. Overloads may have all of those in common, and then it is not known.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class StoredMethods
{
    /// <summary>Null if there is no such method, or there are several that differ.</summary>
    /// <param name="call">The call.</param>
    /// <param name="closure">A closure class that has the stored fields, if the method is of one.</param>
    public static SavedMethod? Find(StoredCall call, Type? closure)
    {
        var candidates = HoldersOf(call, closure)
            .SelectMany(holder => CompilerNames.MethodsNamed(holder, call.Signature))
            .Where(method => !Lowered.IsLambda(method) || !ReleasedTypes.IsOurs(call.Holder))
            .Select(method => WithArguments(method, call.TypeArguments))
            .OfType<MethodInfo>()
            .Select(Methods.Describe);

        // Each constructor has its own copy of a lambda in a field's initializer, and any of those will do.
        return candidates.DistinctBy(method => method.Code?.Exact).ToList() is [var only] ? only : null;
    }

    static IEnumerable<Type> HoldersOf(StoredCall call, Type? closure)
    {
        if (closure is null || !Lowered.IsClosure(call.Holder))
            return [call.Holder];
        var layout = StoredLayout.Of(closure).ToString();
        return CompilerNames.AndNamesakes(call.Holder).Where(holder => StoredLayout.Of(holder).Matches(layout));
    }

    static MethodInfo? WithArguments(MethodInfo method, Type[] arguments)
    {
        try
        {
            return method.IsGenericMethodDefinition ? method.MakeGenericMethod(arguments) : method;
        }
        catch (ArgumentException)
        {
            // The arguments break a constraint, so this is another method.
            return null;
        }
    }
}
