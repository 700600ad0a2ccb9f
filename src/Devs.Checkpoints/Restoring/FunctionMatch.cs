using System.Reflection;
using Devs.Checkpoints.Reflecting;

namespace Devs.Checkpoints.Restoring;

/// <summary>Matches the methods of a saved delegate with those of one that a constructor has made.</summary>
internal static class FunctionMatch
{
    /// <summary>Each saved call with the first present one after the last match that is the same. Others are left out.</summary>
    public static List<(SavedCall Saved, Delegate Present)> Of(SavedFunction saved, Delegate? present)
    {
        List<(SavedCall, Delegate)> matches = [];
        var calls = present?.GetInvocationList() ?? [];
        var next = 0;
        foreach (var call in saved.Calls)
        {
            var found = Array.FindIndex(calls, next, candidate => IsSame(call, candidate));
            if (found < 0)
                continue;
            matches.Add((call, calls[found]));
            next = found + 1;
        }
        return matches;
    }

    static bool IsSame(SavedCall saved, Delegate present)
    {
        if (
            saved.Target is SavedModel model
            && (present.Target as DevsModel)?.ModelPath.Split('.', 2).ElementAtOrDefault(1)
                != model.Path.Split('.', 2).ElementAtOrDefault(1)
        )
            return false;

        // Where one side cannot tell, the constructor is trusted.
        if (!ReflectionCodecs.IsAvailable)
            return true;
        if (saved.Method is not { } method)
            return true;
        return present.Method.DeclaringType is not null
            && (Methods.DoesTheSame(present.Method, method) || Methods.IsLaterRelease(present.Method, method));
    }
}

/// <summary>One scope of a lambda's closure: the variables that it uses there, and the saved scope that has them.</summary>
internal sealed record ScopeMatch(Type Type, FieldInfo[] Variables, SavedObject? Saved)
{
    /// <summary>The innermost scope first. They are matched by their variables, since an edit may add or drop a scope.</summary>
    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    public static List<ScopeMatch> Of(SavedCall call, MethodInfo lambda) =>
        Of(call.Scopes, lambda.DeclaringType!, lambda);

    /// <summary>The same for a state machine, which reaches a closure by a field.</summary>
    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    public static List<ScopeMatch> Of(IEnumerable<SavedObject> scopes, Type closure, MethodInfo user)
    {
        List<ScopeMatch> matches = [];
        List<SavedObject> unmatched = [.. scopes];
        for (var type = closure; type is not null; type = Closures.OuterLinkOf(type)?.FieldType)
        {
            var variables = Closures.VariablesOf(type, user);
            var names = Array.ConvertAll(variables, Lowered.NameOf);
            var saved = names is []
                ? null
                : unmatched.Find(scope => !names.Except(scope.Members.Select(member => member.Name)).Any());
            unmatched.Remove(saved!);
            matches.Add(new(type, variables, saved));
        }
        return matches;
    }
}
