namespace Devs.Checkpoints.Values;

/// <summary>What saving and restoring agree on about functions.</summary>
internal static class Subscribers
{
    /// <summary>Whether a subscriber is a method of something in the run, or a lambda in the text of such a class.</summary>
    public static bool BelongsToRun(Delegate call, Func<object, bool> isInRun, HashSet<Type> typesInState)
    {
        if (call.Target is not { } target)
            return ReflectionCodecs.IsAvailable
                && call.Method.DeclaringType is { } owner
                && IsOfRun(owner, typesInState);
        return isInRun(target)
            || (Lowered.IsCompilerGenerated(target.GetType()) && IsOfRun(target.GetType(), typesInState));
    }

    /// <summary>That a function is fixed says nothing about what it has captured.</summary>
    public static Role RoleOfCaptured(Role function) => function == Role.FixedContent ? Role.Fixed : function;

    static bool IsOfRun(Type type, HashSet<Type> typesInState)
    {
        var owner = Lowered.OwnerOf(type);
        return owner.IsSubclassOf(typeof(DevsModel)) || typesInState.Contains(owner);
    }
}
