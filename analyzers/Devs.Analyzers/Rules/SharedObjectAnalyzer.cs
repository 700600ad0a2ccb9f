using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds an object that a coupled model gives to several components, one of which changes it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SharedObjectAnalyzer() : ModelAnalyzer(Descriptors.SharedObject)
{
    const int MaxLevels = 8;

    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code)
    {
        if (!code.Model.IsCoupled)
            return [];

        // The initializers run with any one constructor, but two constructors make different instances.
        var initializers = code.AllBodies.FindAll(body => body.Root is ISymbolInitializerOperation);
        var constructors = code.AllBodies.Where(body =>
            body.Owner is IMethodSymbol { MethodKind: MethodKind.Constructor }
        );
        return constructors
            .SelectMany(constructor => Find(code, [.. initializers, constructor]))
            .Concat(Find(code, initializers));
    }

    static IEnumerable<DiagnosticInfo> Find(ModelCode code, List<Body> bodies)
    {
        var operations = bodies.SelectMany(body => body.Operations).ToList();
        var gifts = operations.SelectMany(operation => GiftsTo(code, operation));
        foreach (var group in gifts.GroupBy(gift => gift.Variable, SymbolEqualityComparer.Default))
        {
            var receivers = group.GroupBy(gift => gift.Creation).Select(same => same.First()).ToList();
            var second = receivers.ElementAtOrDefault(1) ?? receivers.Find(IsRepeated);
            if (second is null)
                continue;
            if (group.FirstOrDefault(gift => IsChangedByReceiver(code.Project, gift, level: 0)) is not { } changed)
                continue;
            if (!changed.AssignsVariable && !HoldsOneObject(code, second.Variable, operations))
                continue;

            var type = second.Reference.Type!;
            var consequence = type.IsProcessPart()
                ? $"uses it, but a {type.Name} belongs to one model, and its use from a second is a fault"
                : "changes it, so the result can depend on the order of transitions and on threads";
            yield return new(
                Descriptors.SharedObject,
                second.Reference.Place(),
                $"'{second.Variable.Name}' is given to several models and {changed.Receiver.Name} {consequence}; "
                    + "give each model its own, or keep it in one model that the others send messages to"
            );
        }
    }

    // Creations in different branches may never both happen.
    static bool IsSureToCreateModel(IOperation creation) =>
        creation.Type is INamedTypeSymbol type
        && type.IsModel()
        && !creation
            .Ancestors()
            .Any(outer => outer is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation);

    static IEnumerable<Gift> GiftsTo(ModelCode code, IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation when IsSureToCreateModel(creation) => GiftsTo(creation),
            IInvocationOperation call when IsSureToCreateModel(call) => GiftsThroughHelper(code, call),
            _ => [],
        };

    static IEnumerable<Gift> GiftsTo(IObjectCreationOperation creation)
    {
        foreach (var (input, given) in creation.Inputs())
        {
            // A stock model does to a captured variable whatever its function does.
            var value = given.WithoutConversions();
            var isCaptured = value is IDelegateCreationOperation && creation.Type.IsStock();
            IEnumerable<IOperation> references = isCaptured ? value.Descendants() : [value];
            foreach (var reference in references.Where(inner => isCaptured || inner.Type is { IsReferenceType: true }))
            {
                if (VariableOf(reference) is { } variable && !IsDeclaredIn(variable, creation))
                    yield return new(creation, creation.Type!, input, reference, variable)
                    {
                        IsChangedByFunction = isCaptured && IsChangedAt(reference),
                        AssignsVariable = isCaptured && !variable.IsStatic && reference.IsWritten(),
                    };
            }
        }
    }

    /// <summary>The gifts of a call of a method that only creates a model.</summary>
    static IEnumerable<Gift> GiftsThroughHelper(ModelCode code, IInvocationOperation call)
    {
        var isOwn = call.Instance is null || call.Instance.IsThis();
        if (!isOwn || call.TargetMethod.IsOverridable() || code.Bodies.Of(call.TargetMethod) is not { } helper)
            yield break;
        if (helper.Results.ToList() is not [var result])
            yield break;
        if (result.WithoutConversions() is not IObjectCreationOperation creation)
            yield break;

        foreach (var gift in GiftsTo(creation))
        {
            if (!helper.Owner.IsSameAs(gift.Variable.ContainingSymbol))
            {
                yield return gift with
                {
                    Creation = call,
                };
                continue;
            }

            // Each call has variables of its own, but the object in a parameter is the caller's.
            if (
                gift.Variable is not IParameterSymbol parameter
                || !AssignmentFinder.IsNeverAssigned(parameter, [helper])
            )
                continue;
            var argument = call.ArgumentFor(parameter.Ordinal)?.WithoutConversions();
            if (argument is { Type.IsReferenceType: true } && VariableOf(argument) is { } variable)
                yield return gift with
                {
                    Creation = call,
                    Reference = argument,
                    Variable = variable,
                };
        }
    }

    static ISymbol? VariableOf(IOperation reference) =>
        reference.Receiver() is null || reference.Receiver().IsThis() ? reference.ReferencedSymbol() : null;

    /// <summary>Whether the code around a reference changes the object that it names.</summary>
    static bool IsChangedAt(IOperation reference)
    {
        if (
            reference.Type is not { IsReferenceType: true }
            || reference.Parent is not { } use
            || use.Receiver() != reference
        )
            return false;
        return Mutations.TargetOf(use) is not null
            || (use is IInvocationOperation call && ChangesOpaqueReceiver(call.TargetMethod));
    }

    static bool IsRepeated(Gift gift) =>
        gift.Creation.Ancestors().Any(outer => RepeatsItsBody(outer) && !IsDeclaredIn(gift.Variable, outer));

    // A lambda's parents are the creation of its delegate, the argument, and the call.
    static bool RepeatsItsBody(IOperation operation) =>
        operation
            is ILoopOperation
                or IAnonymousFunctionOperation
                {
                    Parent.Parent.Parent: IInvocationOperation { TargetMethod.Name: "Select" or "ConvertAll" }
                };

    static bool IsDeclaredIn(ISymbol variable, IOperation operation) =>
        variable.DeclaringSyntaxReferences.Any(declaration =>
            declaration.SyntaxTree == operation.Syntax.SyntaxTree && operation.Syntax.Span.Contains(declaration.Span)
        );

    static bool HoldsOneObject(ModelCode code, ISymbol variable, List<IOperation> operations)
    {
        if (variable is IFieldSymbol or IPropertySymbol)
            return code.Bodies.AssignmentsTo(variable) is [_];
        return !operations.Exists(operation =>
            variable.IsSameAs(operation.ReferencedSymbol()) && operation.IsWritten()
        );
    }

    static bool IsChangedByReceiver(Project project, Gift gift, int level)
    {
        if (gift.IsChangedByFunction || gift.AssignsVariable)
            return true;
        if (gift.Input.ContainingType.IsStock())
            return gift.Reference.Type.IsRandom() || IsStatistic((gift.Input as IPropertySymbol)?.Type);
        if (project.CodeOf(gift.Receiver) is not { } receiver)
            return false;
        if (receiver.Model.IsCoupled && level < MaxLevels && IsPassedOnAndChanged(receiver, gift, level))
            return true;

        var changed =
            from entryPoint in receiver.EntryPoints
            from frame in entryPoint.Frames
            from operation in frame.Body.Operations
            select HolderOfChangedObject(receiver, operation, frame);
        return changed.Any(holder => holder is not null && Keeps(receiver, holder, gift.Input.OriginalDefinition));
    }

    static bool IsPassedOnAndChanged(ModelCode receiver, Gift gift, int level) =>
        receiver
            .AllBodies.SelectMany(body => body.Operations)
            .SelectMany(operation => GiftsTo(receiver, operation))
            .Where(inner => !inner.AssignsVariable && Keeps(receiver, inner.Variable, gift.Input.OriginalDefinition))
            .Any(inner => IsChangedByReceiver(receiver.Project, inner, level + 1));

    /// <summary>The member whose object an operation changes. Assigning to the member does not count.</summary>
    static ISymbol? HolderOfChangedObject(ModelCode code, IOperation operation, Frame frame)
    {
        if (operation is IInvocationOperation call && frame.RunsOnModel && ChangesOpaqueReceiver(call.TargetMethod))
            return call.Receiver().ReferencedSymbol();

        var holder = Mutations.ChangedMember(code, operation, frame);
        return holder.IsSameAs(operation.ReferencedSymbol()) ? null : holder;
    }

    static bool ChangesOpaqueReceiver(IMethodSymbol method) =>
        method.ContainingType.IsRandom()
        || method.UsesProcessPart()
        || (method.ContainingType.IsStock() && method.Name is "Add" or "AddSince" or "Set");

    /// <summary>Whether a member holds the very object that the model was given, and not a copy.</summary>
    static bool Keeps(ModelCode code, ISymbol holder, ISymbol input)
    {
        holder = holder.OriginalDefinition;
        if (holder.IsSameAs(input))
            return true;
        return holder is IFieldSymbol or IPropertySymbol
            && code.Bodies.AssignmentsTo(holder) is [var only]
            && input.IsSameAs(only.Value.WithoutConversions().ReferencedSymbol());
    }

    static bool IsStatistic(ITypeSymbol? type) =>
        (type as INamedTypeSymbol).AndBases().Any(level => level.IsStock("Tally"));

    /// <summary>A variable that is passed to a new model.</summary>
    /// <param name="Creation">The creation of the model, or the call of a method that creates it.</param>
    /// <param name="Receiver">The model's class.</param>
    /// <param name="Input">The parameter or property that takes the variable, or a function that uses it.</param>
    /// <param name="Reference">Where the variable is named.</param>
    /// <param name="Variable">The variable.</param>
    sealed record Gift(IOperation Creation, ITypeSymbol Receiver, ISymbol Input, IOperation Reference, ISymbol Variable)
    {
        /// <summary>Whether such a function changes the variable's object.</summary>
        public bool IsChangedByFunction { get; init; }

        /// <summary>Whether such a function assigns to the variable itself, which is then what is shared.</summary>
        public bool AssignsVariable { get; init; }
    }
}
