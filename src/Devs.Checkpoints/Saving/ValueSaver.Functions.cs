using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Saving;

// A function is saved as what identifies its code, with the variables that it has captured.
internal sealed partial class ValueSaver
{
    HashSet<Type>? typesInState;

    SavedFunction SaveFunction(Delegate function, Type declared, Role role, Place place)
    {
        var saved = new SavedFunction(session.NameOf(function.GetType()))
        {
            IsOfDeclaredType = function.GetType() == declared,
        };
        nodes[function] = saved;
        foreach (var call in Delegate.EnumerateInvocationList(function))
            saved.Calls.Add(SaveCall(call, role, place));
        return saved;
    }

    // A subscriber from outside the run is like an observer, and no part of it.
    SavedFunction SaveSubscribers(Delegate? subscribers, Type declared, Role role, Place place)
    {
        typesInState ??= [.. nodes.Keys.Select(value => Lowered.DefinitionOf(value.GetType()))];
        var saved = new SavedFunction(session.NameOf(declared))
        {
            IsEvent = true,
            IsInline = true,
            IsOfDeclaredType = true,
        };
        foreach (var call in Delegate.EnumerateInvocationList(subscribers))
        {
            // One that subscribed during the run has to be created again, so all must be fit for that.
            if (Subscribers.BelongsToRun(call, IsInRun, typesInState) || ServesRun(call.Target))
                saved.Calls.Add(SaveCall(call, role == Role.Fixed ? Role.State : role, place));
        }
        return saved;
    }

    bool IsInRun(object value) => nodes.ContainsKey(value) || references.Find(value) is not null;

    /// <summary>Whether a subscriber that only its event knows is a helper of the run's: an object, or a lambda of a static class, that holds a model.</summary>
    bool ServesRun(object? target)
    {
        if (target is null || session.Codecs.Find(target.GetType()) is not ObjectCodec { Obstacle: null } codec)
            return false;
        if (
            Lowered.IsCompilerGenerated(codec.Type)
            && Lowered.OwnerOf(codec.Type) is not { IsAbstract: true, IsSealed: true }
        )
            return false;

        var held = Members.Of(target, codec, session.Codecs);
        return held.Exists(member => member is DevsModel && IsInRun(member))
            && !held.Exists(member => member is Simulator);
    }

    SavedCall SaveCall(Delegate call, Role role, Place place)
    {
        if (!ReflectionCodecs.IsAvailable)
            return SaveUnknownCall(call, role, place);

        var method = call.Method;
        if (method.DeclaringType is null && role >= Role.Setting)
            return new(Method: null, Target: null, Scopes: []);
        if (method.DeclaringType is null || (!role.IsFixed() && !Methods.IsAllowed(method)))
            throw place.CannotSave($"a delegate to {method.Name}, which is not code of the simulation");
        if (!Lowered.IsClosure(method.DeclaringType))
            return new(
                Methods.Describe(method),
                Save(call.Target, typeof(object), Subscribers.RoleOfCaptured(role), place),
                Scopes: []
            );

        var scopes = SaveScopes(call.Target!, method, Subscribers.RoleOfCaptured(role), place);
        return new(Methods.Describe(method), Target: null, scopes);
    }

    /// <summary>Saves the variables that a method uses, of a closure and of the scopes around it.</summary>
    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    List<SavedObject> SaveScopes(object closure, System.Reflection.MethodInfo user, Role role, Place place)
    {
        List<SavedObject> scopes = [];
        foreach (var scope in Closures.ScopesOf(closure))
        {
            if (Closures.VariablesOf(scope.GetType(), user) is { Length: > 0 } variables)
                scopes.Add(SaveScope(scope, variables, role, place));
        }
        return scopes;
    }

    [RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
    SavedObject SaveScope(object scope, System.Reflection.FieldInfo[] variables, Role role, Place place)
    {
        if (!nodes.TryGetValue(scope, out var node))
            Register(scope, node = new SavedObject(typeName: ""), role);

        // Several lambdas may share a scope, and each use some of it.
        var saved = (SavedObject)node;
        foreach (var variable in variables)
        {
            var name = Lowered.NameOf(variable);
            if (saved.Members.Exists(member => member.Name == name))
                continue;

            var traits = Closures.TraitsOf(variable);
            var variableRole = Roles.OfMember(role, traits, variable.FieldType);
            saved.IsState |= role <= Role.Fixed && !traits.HasFlag(StateTraits.ReadOnly);
            saved.Members.Add(new(name, null));
            var position = saved.Members.Count - 1;
            var value = variable.GetValue(scope);
            var variablePlace = place.Of(scope.GetType(), name);
            SaveLater(contents, new(saved, position, value, variable.FieldType, variableRole, variablePlace));
        }
        return saved;
    }

    // The compiler has one shared closure class for such lambdas, and one for each generic method.
    static bool CapturesNothing(Type closure) =>
        closure.Name.StartsWith("<>c", StringComparison.Ordinal)
        && !closure.Name.Contains("DisplayClass", StringComparison.Ordinal);

    // Without reflection a function can only be left to the constructor, and only if it holds no state of its own.
    SavedCall SaveUnknownCall(Delegate call, Role role, Place place)
    {
        if (!role.IsFixed())
            throw place.CannotSave(
                "a function that no constructor will supply, and a trimmed program cannot find one by itself"
            );

        var type = call.Target?.GetType();
        if (type is null || CapturesNothing(type) || role >= Role.Setting)
            return new(Method: null, Target: null, Scopes: []);
        if (Lowered.IsCompilerGenerated(type))
            throw place.CannotSave(
                "a lambda that captures variables, which a trimmed program cannot read; make it static, or a method of a [State] class"
            );
        return new(Method: null, Save(call.Target, typeof(object), Role.Fixed, place), Scopes: []);
    }
}
