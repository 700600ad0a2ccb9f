namespace Devs.Checkpoints.Values;

/// <summary>Where a value stands, for a refusal.</summary>
/// <param name="Model">The model whose state holds it, or null.</param>
/// <param name="Member">The member of the model.</param>
/// <param name="Holder">The type of the object within that member which holds it, if any.</param>
/// <param name="Inner">The member of that object.</param>
internal readonly record struct Place(SavedModel? Model, string Member, Type? Holder = null, string? Inner = null)
{
    /// <summary>Such as <c>, in Link.Load</c>, or nothing.</summary>
    public string Detail =>
        Holder is null
            ? ""
            : $", in {(Lowered.IsCompilerGenerated(Holder) ? "the captured variable " : TypeNames.Of(Holder) + ".")}{Inner}";

    /// <summary>The place of a member of the model itself, or of an object in it.</summary>
    public Place Of(Type holder, string name) =>
        Member.Length == 0 ? this with { Member = name } : this with { Holder = holder, Inner = name };

    public CheckpointException CannotSave(string what) => new($"{this} cannot be saved: it holds {what}{Detail}.");

    public CheckpointException Differs(string how) => CheckpointException.Mismatch($"{this} {how}{Detail}");

    public override string ToString() =>
        string.Join('.', new[] { Model?.Path, Member }.Where(part => !string.IsNullOrEmpty(part)));
}
