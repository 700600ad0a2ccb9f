namespace Devs.Persistence;

/// <summary>Why a <see cref="StateVisitor"/> visits, which decides the members that it meets.</summary>
public enum VisitPurpose
{
    /// <summary>To show the state to people. Hidden members are left out, and computed ones are added.</summary>
    Show,

    /// <summary>To read all that is stored.</summary>
    Read,

    /// <summary>To read all that is stored, and perhaps assign it.</summary>
    Restore,
}

/// <summary>Meets each member of a model or an object: the base class's first, and then in declaration order.</summary>
/// <param name="codecs">The codecs of the types that it may meet.</param>
/// <param name="purpose">Why it visits.</param>
public abstract class StateVisitor(StateCodecs codecs, VisitPurpose purpose)
{
    /// <summary>The codecs of the types that it may meet.</summary>
    public StateCodecs Codecs => codecs;

    /// <summary>Why it visits.</summary>
    public VisitPurpose Purpose => purpose;

    /// <summary>Offers a stored member. A visitor that restores may assign it, even if it is readonly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit<T>(string name, ref T value, StateTraits traits = StateTraits.None)
    {
        if (Meets(traits) && !TryReadPlainly(name, value, traits))
            VisitMember(name, ref value, traits);
    }

    /// <summary>
    /// Asks for the new value of a property, which is assigned only if there is one. A checkpoint answers in a second
    /// visit, once every object is whole, so that a setter may look into what it is given.
    /// </summary>
    public virtual bool TryRestore<T>(string name, out T value)
    {
        value = default!;
        return false;
    }

    /// <summary>Offers a member that is shown and not stored, such as a mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show<T>(string name, T value)
    {
        if (purpose == VisitPurpose.Show)
            Visit(name, ref value);
    }

    /// <summary>Offers a member whose type cannot be a type argument, such as a pointer.</summary>
    public void VisitOpaque(string name, StateTraits traits = StateTraits.None)
    {
        if (Meets(traits))
            VisitOpaqueMember(name);
    }

    /// <summary>Offers the members that an object inherits from a class which has a codec of its own.</summary>
    public void VisitBase(Type baseType, object instance) =>
        ((ObjectCodec)codecs.Find(baseType)!).Visit(instance, this);

    /// <summary>Starts the members of a class that has a <see cref="StateVersionAttribute"/>.</summary>
    public virtual void BeginVersion(string className, int version, Action<SavedState>? migrate) { }

    /// <summary>Ends the members of a class that has a <see cref="StateVersionAttribute"/>.</summary>
    public virtual void EndVersion() { }

    /// <summary>Takes one member.</summary>
    protected abstract void VisitMember<T>(string name, ref T value, StateTraits traits);

    /// <summary>
    /// Takes an <see cref="int"/> or a <see cref="long"/> in place of <see cref="VisitMember"/>, if it returns true.
    /// A visitor that reads at every transition saves time so, since a generic virtual method is slow to call.
    /// </summary>
    protected virtual bool TryReadInteger(string name, long value, StateTraits traits) => false;

    /// <summary>Like <see cref="TryReadInteger"/>, for a <see cref="double"/>.</summary>
    protected virtual bool TryReadReal(string name, double value, StateTraits traits) => false;

    /// <summary>Like <see cref="TryReadInteger"/>, for a member of any reference type.</summary>
    protected virtual bool TryReadReference(string name, object? value, StateTraits traits) => false;

    /// <summary>Takes a member whose value cannot be passed.</summary>
    protected virtual void VisitOpaqueMember(string name) { }

    // The JIT keeps only the branch that applies, and boxes nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool TryReadPlainly<T>(string name, in T value, StateTraits traits)
    {
        if (typeof(T) == typeof(int))
            return TryReadInteger(name, (int)(object)value!, traits);
        if (typeof(T) == typeof(long))
            return TryReadInteger(name, (long)(object)value!, traits);
        if (typeof(T) == typeof(double))
            return TryReadReal(name, (double)(object)value!, traits);
        return !typeof(T).IsValueType && TryReadReference(name, value, traits);
    }

    bool Meets(StateTraits traits) => purpose != VisitPurpose.Show || (traits & StateTraits.Hidden) == 0;
}
