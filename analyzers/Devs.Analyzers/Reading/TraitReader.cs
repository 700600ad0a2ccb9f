namespace Devs.Analyzers.Reading;

/// <summary>
/// Finds an atomic model's traits from the names that its code uses. A missed <c>Rng</c> or <c>Post</c> only costs
/// speed. A missed <c>Messages</c> makes that property throw, so its trait is also set wherever code that cannot be
/// seen here may read it.
/// </summary>
internal static class TraitReader
{
    public static void Read(ModelDeclaration model)
    {
        var uses = MemberUses.Of(model.Type);
        if (uses.IsUsed("Rng"))
            model.Traits |= ModelTraits.DrawsRandom;
        if (uses.IsUsed("Post"))
            model.Traits |= ModelTraits.Posts;
        if (uses.IsUsed("Messages"))
            model.Traits |= ModelTraits.ReadsMessages;

        if (model.Handlers.Exists(handler => handler.Kind == HandlerKind.Confluent))
            model.Traits |= ModelTraits.HasConfluent | ModelTraits.ReadsMessages;

        // An override in a class that the generator never sees may read the bags.
        var handlesAllInput = model.Handlers.Exists(handler => handler is { Kind: HandlerKind.External, Port: null });
        if (handlesAllInput || HasOverridableMembers(model.Type))
            model.Traits |= ModelTraits.ReadsMessages;
    }

    static bool HasOverridableMembers(INamedTypeSymbol type) =>
        !type.IsSealed
        && type.GetMembers().Any(member => (member.IsVirtual || member.IsAbstract) && !member.IsGenerated());
}
