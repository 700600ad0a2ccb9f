using Devs.Inspection;

namespace Devs.Library;

/// <summary>A model that sends only while it has credits, for code that does not know the type of its items.</summary>
internal interface IHasCredits
{
    InPort<NoValue> Credit { get; }
}

/// <summary>Looks at how the credits of a blocked line are wired.</summary>
internal static class Blocking
{
    public static bool IsCredit(DevsPort port) => port.Inspect().Owner is IHasCredits owner && owner.Credit == port;

    /// <summary>A warning for a model that is blocked, or null if a credit can reach it.</summary>
    public static string? DescribeMissingCredits(DevsModel blocked, InPort<NoValue> credit)
    {
        var root = blocked.Root();

        // Messages start at the root's inputs and at the outputs of atomic models.
        var origins =
            from model in root.Inspect().AndDescendants()
            from named in model.Inspect().Ports
            where named.Port.Inspect().IsInput ? model == root : model is AtomicModel
            select named.Port;
        if (origins.Any(origin => origin.Inspect().Destinations.Contains(credit)))
            return null;
        return "it has used up its Credits and nothing is coupled to return them, so it is blocked for good; "
            + "couple the next station's Freed to its Credit";
    }
}
