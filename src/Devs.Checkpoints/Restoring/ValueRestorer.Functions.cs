using System.Reflection;
using System.Runtime.CompilerServices;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Restoring;

// A function that a constructor supplied stays, and gets back the variables that it has captured. Any other is found
// by its code.
internal sealed partial class ValueRestorer
{
    readonly HashSet<(SavedObject Scope, string Variable)> restoredVariables = [];
    readonly Dictionary<(SavedMethod Method, string TypeArguments), MethodInfo?> methods = [];

    Delegate? RestoreFunction(SavedFunction saved, Type declared, Delegate? present, Role role, Place place)
    {
        if (saved.IsEvent)
            return RestoreSubscribers(saved, declared, present, role, place);
        if (!role.IsFixed() && restored.TryGetValue(saved, out var known))
            return (Delegate)known;

        var function = role.IsFixed() ? Keep(saved, present, role, place) : Recreate(saved, declared, place);
        restored.TryAdd(saved, function);
        return function;
    }

    Delegate Keep(SavedFunction saved, Delegate? present, Role role, Place place)
    {
        var matches = FunctionMatch.Of(saved, present);
        if (
            present is null
            || matches.Count != saved.Calls.Count
            || matches.Count != present.GetInvocationList().Length
        )
            throw place.Differs(
                $"was {SavedMethod.InWords(saved.Calls[0].Method)}, and is {(present is null ? "null" : "another function")} here"
            );

        var calls = matches.ConvertAll(match => KeepCall(match.Saved, match.Present, role, place));
        return calls.SequenceEqual(matches.Select(match => match.Present), ReferenceEqualityComparer.Instance)
            ? present
            : Delegate.Combine([.. calls])!;
    }

    Delegate Recreate(SavedFunction saved, Type declared, Place place)
    {
        if (session.TypeOf(saved, declared) is not { } type || !type.IsSubclassOf(typeof(MulticastDelegate)))
            throw place.Differs($"was a {saved.TypeName}, which does not fit a {TypeNames.Of(declared)} here");
        return Delegate.Combine([.. saved.Calls.Select(call => CreateCall(call, type, place))])
            ?? throw CheckpointException.Damaged("a delegate has no method");
    }

    // The run's own subscribers are put as they were, and those from outside stay after them.
    Delegate? RestoreSubscribers(SavedFunction saved, Type declared, Delegate? present, Role role, Place place)
    {
        if (role == Role.Foreign)
            return present;

        var matches = role == Role.State ? [] : FunctionMatch.Of(saved, present);
        var keptFor = matches.ToDictionary(
            match => (object)match.Saved,
            match => match.Present,
            ReferenceEqualityComparer.Instance
        );
        List<Delegate> calls = [];
        foreach (var call in saved.Calls)
        {
            var kept = keptFor.GetValueOrDefault(call);
            calls.Add(kept is null ? CreateCall(call, declared, place) : KeepCall(call, kept, Role.Fixed, place));
        }

        HashSet<Type> owners =
        [
            .. matches.Select(match => match.Present.Target?.GetType()).OfType<Type>().Select(Lowered.OwnerOf),
        ];
        var others = (present?.GetInvocationList() ?? []).Except<Delegate>(
            keptFor.Values,
            ReferenceEqualityComparer.Instance
        );
        calls.AddRange(others.Where(call => !Subscribers.BelongsToRun(call, IsInRun, owners)));
        return Delegate.Combine([.. calls]);
    }

    bool IsInRun(object target) =>
        references.Find(target) is not null
        || (Pairing.IsPaired(target) && !Lowered.IsCompilerGenerated(target.GetType()));

    Delegate KeepCall(SavedCall saved, Delegate present, Role role, Place place)
    {
        var target = present.Target;
        if (saved.Target is not null)
            target = Restore(saved.Target, typeof(object), target, Subscribers.RoleOfCaptured(role), place);

        if (!ReflectionCodecs.IsAvailable)
        {
            session.Unchecked.Add(
                "a trimmed program cannot compare functions, so its checkpoint is right only if they are unchanged"
            );
            var needsReflection = saved.Scopes.Count != 0 || target != present.Target;
            return needsReflection
                ? throw place.Differs("was a function with state, which a trimmed program cannot restore")
                : present;
        }

        if (Lowered.IsClosure(present.Method.DeclaringType) && (saved.Method is not null || saved.Scopes.Count != 0))
            target = RestoreClosure(ScopeMatch.Of(saved, present.Method), target, place);
        return target == present.Target ? present : present.Method.CreateDelegate(present.GetType(), target);
    }

    Delegate CreateCall(SavedCall saved, Type type, Place place)
    {
        if (!ReflectionCodecs.IsAvailable)
            throw place.Differs(
                "was a function that no constructor supplies, and a trimmed program cannot find one by itself"
            );
        if (saved.Method is null || Find(saved.Method) is not { } method)
            throw place.Differs($"was {SavedMethod.InWords(saved.Method)} that this program does not have");
        if (!Methods.IsAllowed(method))
            throw new CheckpointException(
                $"The checkpoint names the method {SavedMethod.InWords(saved.Method)}, which is not allowed."
            );

        var target = Lowered.IsClosure(method.DeclaringType)
            ? RestoreClosure(ScopeMatch.Of(saved, method), present: null, place)
            : Restore(saved.Target, typeof(object), present: null, Role.State, place);
        return target is null ? method.CreateDelegate(type) : method.CreateDelegate(type, target);
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    MethodInfo? Find(SavedMethod saved)
    {
        var key = (saved with { TypeArguments = [] }, string.Join(' ', saved.TypeArguments));
        return methods.TryGetValue(key, out var method) ? method : methods[key] = Methods.Find(saved, session.Codecs);
    }

    /// <summary>The innermost scope of a lambda. It is the present one, unless some scope had to be copied.</summary>
    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    object RestoreClosure(List<ScopeMatch> matches, object? present, Place place)
    {
        List<object> presentScopes = present is null ? [] : [.. Closures.ScopesOf(present)];
        object? outer = null;
        for (var level = matches.Count - 1; level >= 0; level--)
        {
            var match = matches[level];
            var link = Closures.OuterLinkOf(match.Type);
            if (match.Saved is null && match.Variables is [var missing, ..])
                throw place.Differs($"was a function that did not capture {Lowered.NameOf(missing)}");

            var scope = presentScopes.ElementAtOrDefault(level);
            if (match.Saved is not null && IsSharedOtherwise(match.Saved, scope))
                CompareScope(match.Saved, match, scope!, place);
            else if (match.Saved is not null)
                scope = RestoreScope(match.Saved, match, place);
            else if (scope is null || link?.GetValue(scope) != outer)
                scope = RuntimeHelpers.GetUninitializedObject(match.Type);

            // A scope that several lambdas share has its link already, unless it has just been created.
            if (link is not null && link.GetValue(scope) is null)
                link.SetValue(scope, outer);
            else if (
                link is not null
                && link.GetValue(scope) != outer
                && matches.Skip(level + 1).Any(around => around.Saved is not null)
            )
                scope = Relinked(scope!, link, outer!, place);
            outer = scope;
        }
        return outer!;
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void CompareScope(SavedObject saved, ScopeMatch match, object scope, Place place)
    {
        foreach (var variable in match.Variables)
            RestoreVariable(saved, scope, variable, Role.Foreign, place);
    }

    // An earlier lambda that used no variable out there has left a blank scope in the chain.
    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    object Relinked(object scope, FieldInfo link, object outer, Place place)
    {
        if (Pairing.IsPaired(scope))
            throw place.Differs("was a function whose captured variables were shared in another way");
        link.SetValue(scope, outer);
        return scope;
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    object RestoreScope(SavedObject saved, ScopeMatch match, Place place)
    {
        var isPaired = Pairing.TryGet(saved, out var pair);
        if (!restored.TryGetValue(saved, out var scope))
            restored[saved] = scope = isPaired ? pair.Instance : RuntimeHelpers.GetUninitializedObject(match.Type);
        if (scope.GetType() != match.Type)
            throw place.Differs("was a function whose captured variables were shared in another way");

        var role = isPaired ? pair.Role : Role.State;
        foreach (var variable in match.Variables)
        {
            if (restoredVariables.Add((saved, variable.Name)))
                contents.Enqueue(() => RestoreVariable(saved, scope, variable, role, place));
        }
        return scope;
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    void RestoreVariable(SavedObject saved, object scope, FieldInfo variable, Role holder, Place place)
    {
        var name = Lowered.NameOf(variable);
        var role = Roles.OfMember(holder, Closures.TraitsOf(variable), variable.FieldType);
        var member = saved.Members.Find(member => member.Name == name);
        var value = Restore(
            member.Value,
            variable.FieldType,
            variable.GetValue(scope),
            role,
            place.Of(scope.GetType(), name)
        );
        if (holder != Role.Foreign)
            variable.SetValue(scope, value);
    }
}
