namespace Devs.Analyzers.FlowAnalysis;

/// <summary>Finds which of a model's resources or containers some code uses, and how much that holds.</summary>
internal static class PartCapacities
{
    /// <summary>The model's member that an expression stands for, or null if that is not sure.</summary>
    public static ISymbol? MemberOf(ModelCode code, IOperation? part, Frame frame)
    {
        switch (part?.WithoutConversions())
        {
            case IMemberReferenceOperation member when frame.RunsOnModel && member.Instance.IsThis():
                return code.Bodies.AssignmentsTo(member.Member) is [_] ? member.Member.OriginalDefinition : null;

            // A helper may test its parameters, say to put two resources in order.
            case IParameterReferenceOperation { Parameter: var parameter } when !part.IsConditional(frame.Body):
                if (
                    frame is not { Call: { } call, Caller: { } caller }
                    || !frame.Body.Owner.IsSameAs(parameter.ContainingSymbol)
                )
                    return null;
                if (!AssignmentFinder.IsNeverAssigned(parameter, code.Bodies.AndLocalFunctions(frame.Body)))
                    return null;
                return MemberOf(code, call.ArgumentFor(parameter.Ordinal), caller);

            default:
                return null;
        }
    }

    /// <summary>The most that a member's resource or container holds as it is created, if that is known.</summary>
    public static double? GreatestOf(ModelCode code, ISymbol member)
    {
        if (
            member is IPropertySymbol { SetMethod.IsInitOnly: true }
            || code.Bodies.AssignmentsTo(member) is not [var only]
        )
            return null;
        if (only.Value.WithoutConversions() is not IObjectCreationOperation creation)
            return null;

        var frame = new Frame(only.Body, runsOnModel: false);
        if (creation.ArgumentNamed("capacity") is { } capacity)
            return NumberOf(code, capacity, frame);
        if (
            creation.ArgumentNamed("schedule") is not IInvocationOperation schedule
            || !schedule.TargetMethod.ContainingType.IsStock("Schedule")
        )
            return null;
        if (schedule.ArgumentFor(0)?.WithoutConversions() is not ICollectionExpressionOperation shifts)
            return null;

        var capacities = shifts.Elements.Select(CapacityOfShift).ToList();
        return capacities.Contains(null) ? null : capacities.Max();

        double? CapacityOfShift(IOperation shift) =>
            shift.WithoutConversions() is ITupleOperation { Elements: [_, var units] }
                ? NumberOf(code, units, frame)
                : null;
    }

    /// <summary>The one number that an expression is sure to have.</summary>
    public static double? NumberOf(ModelCode code, IOperation expression, Frame frame) =>
        code.Values.Of(expression, frame) is [{ IsSure: true } only] ? only.Number : null;

    /// <summary>Whether any code of the project may set a resource's capacity. This goes by names.</summary>
    public static bool MayBeResized(ModelCode code, ISymbol member)
    {
        var mentions = code
            .Project.Reader.Compilation.SyntaxTrees.Where(tree => !tree.IsGenerated())
            .SelectMany(tree => tree.GetRoot().DescendantNodes())
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == "Capacity");
        return mentions.Any(MaySet);

        bool MaySet(IdentifierNameSyntax name)
        {
            if (name.Parent is MemberBindingExpressionSyntax binding)
                return Uses.IsAssigned(binding);
            if (name.Parent is not MemberAccessExpressionSyntax access)
                return name.Parent?.Parent is InitializerExpressionSyntax;
            return Uses.IsAssigned(access) && !IsOtherMember(Uses.MemberNameOnThis(access.Expression), access);
        }

        bool IsOtherMember(string? name, SyntaxNode place) =>
            name is not null
            && name != member.Name
            && code.Type.Holds(place.GetLocation())
            && code.Type.MembersNamed(name).Any(other => GreatestOf(code, other) is not null);
    }
}
