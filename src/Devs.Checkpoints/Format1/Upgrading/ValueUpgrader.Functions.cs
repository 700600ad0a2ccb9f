using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Format1.Release;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints.Format1.Upgrading;

// Delegates and events. A closure becomes the scopes of a call.
internal sealed partial class ValueUpgrader
{
    readonly Dictionary<StoredObject, SavedObject> scopes = [];
    readonly Dictionary<(Type Holder, string Signature, Type? Closure), SavedMethod?> methods = [];
    readonly Queue<Action> events = [];
    HashSet<Type>? typesInState;

    static bool IsClosure(Type type) => ReleasedTypes.DefinitionNameOf(type).Contains("<>c", StringComparison.Ordinal);

    /// <summary>A closure and the scopes around it.</summary>
    static IEnumerable<StoredObject> ScopesOf(StoredObject? scope)
    {
        HashSet<StoredObject> seen = [];
        while (scope is { Values: not null } && IsClosure(scope.Type))
        {
            if (!seen.Add(scope))
                throw CheckpointException.Damaged("a closure lies within itself");
            yield return scope;
            var link = Array.FindIndex(scope.Layout.Fields, field => Lowered.IsClosure(field.Type));
            scope = link < 0 ? null : (StoredObject?)scope.Values[link];
        }
    }

    SavedCall UpgradeCall(StoredCall call, Place place)
    {
        if (!IsClosure(call.Holder))
            return new(MethodOf(call, closure: null), Upgrade(call.Target, place), Scopes: []);

        var closure = (StoredObject?)call.Target;
        var captured = ScopesOf(closure).Select(scope => UpgradeScope(scope, place));
        return new(MethodOf(call, closure?.Type), Target: null, [.. captured.Where(scope => scope.Members.Count != 0)]);
    }

    SavedMethod? MethodOf(StoredCall call, Type? closure)
    {
        if (call.TypeArguments.Length != 0)
            return StoredMethods.Find(call, closure);

        var key = (call.Holder, call.Signature, closure);
        if (!methods.TryGetValue(key, out var method))
            methods[key] = method = StoredMethods.Find(call, closure);
        return method;
    }

    SavedObject UpgradeScope(StoredObject stored, Place place)
    {
        if (scopes.TryGetValue(stored, out var saved))
            return saved;

        scopes[stored] = saved = new(typeName: "");
        foreach (var (field, value) in stored.Layout.Fields.Zip(stored.Values!))
        {
            // No lambda of ours assigned a variable.
            if (field.Info is null)
            {
                saved.Members.Add(new(field.Name, Upgrade(value, place)));
            }
            else if (Lowered.IsVariable(field.Info))
            {
                saved.IsState |= !Closures.TraitsOf(field.Info).HasFlag(StateTraits.ReadOnly);
                saved.Members.Add(new(Lowered.NameOf(field.Info), Upgrade(value, place)));
            }
        }
        return saved;
    }

    SavedFunction UpgradeEvent(Type declared, StoredDelegate? subscribers, Place place)
    {
        var saved = new SavedFunction(NameOf(declared))
        {
            IsEvent = true,
            IsInline = true,
            IsOfDeclaredType = true,
        };
        if (subscribers is not null)
            events.Enqueue(() =>
                saved.Calls.AddRange(subscribers.Calls.Where(BelongsToRun).Select(call => UpgradeCall(call, place)))
            );
        return saved;
    }

    // The rule of Subscribers.BelongsToRun. Format 1 stored those from outside too.
    bool BelongsToRun(StoredCall call)
    {
        if (call.Target is not null && !IsClosure(call.Holder))
            return call.Target is StoredNode target
                ? nodes.ContainsKey(target)
                : call.Target is SavedModel or SavedPort or SavedStream;

        typesInState ??= [.. nodes.Keys.Select(node => Lowered.DefinitionOf(node.Type))];
        var owner = Lowered.OwnerOf(call.Holder);
        return owner.IsSubclassOf(typeof(DevsModel)) || typesInState.Contains(owner);
    }
}
