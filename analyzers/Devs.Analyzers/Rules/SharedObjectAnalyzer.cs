using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds an object that a coupled model gives to several components, one of which changes it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SharedObjectAnalyzer() : ModelAnalyzer(Descriptors.SharedObject)
{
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
        var gifts = operations.OfType<IObjectCreationOperation>().Where(IsSureToCreateModel).SelectMany(GiftsTo);
        foreach (var group in gifts.GroupBy(gift => gift.Variable, SymbolEqualityComparer.Default))
        {
            var receivers = group.GroupBy(gift => gift.Creation).Select(same => same.First()).ToList();
            var second = receivers.ElementAtOrDefault(1) ?? receivers.Find(IsRepeated);
            if (second is null || !HoldsOneObject(code, second.Variable, operations))
                continue;
            if (group.FirstOrDefault(gift => IsChangedByReceiver(code.Project, gift)) is not { } changed)
                continue;

            var type = second.Reference.Type!;
            var consequence = type.IsProcessPart()
                ? $"uses it, but a {type.Name} belongs to one model, and its use from a second is a fault"
                : "changes it, so the result can depend on the order of transitions and on threads";
            yield return new(
                Descriptors.SharedObject,
                second.Reference.Place(),
                $"'{second.Variable.Name}' is given to several models and {changed.Creation.Type!.Name} {consequence}; "
                    + "give each model its own, or keep it in one model that the others send messages to"
            );
        }
    }

    // Creations in different branches may never both happen.
    static bool IsSureToCreateModel(IObjectCreationOperation creation) =>
        creation.Type is INamedTypeSymbol type
        && type.IsModel()
        && !creation
            .Ancestors()
            .Any(outer => outer is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation);

    static IEnumerable<Gift> GiftsTo(IObjectCreationOperation creation)
    {
        foreach (var (input, value) in creation.Inputs())
        {
            // A stock model draws from any generator that its function has captured.
            IEnumerable<IOperation> references = [value.WithoutConversions()];
            if (value.WithoutConversions() is IDelegateCreationOperation function && creation.Type.IsStock())
                references = function.Descendants().Where(inner => inner.Type.IsRandom());

            foreach (var reference in references.Where(reference => reference.Type is { IsReferenceType: true }))
            {
                var isVariable = reference.Receiver() is null || reference.Receiver().IsThis();
                if (isVariable && reference.ReferencedSymbol() is { } variable && !IsDeclaredIn(variable, creation))
                    yield return new(creation, input, reference, variable);
            }
        }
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

    static bool IsChangedByReceiver(Project project, Gift gift)
    {
        if (gift.Input.ContainingType.IsStock())
            return gift.Reference.Type.IsRandom() || IsStatistic(gift.Reference.Type);
        if (project.CodeOf(gift.Creation.Type) is not { } receiver)
            return false;

        var changed =
            from entryPoint in receiver.EntryPoints
            from frame in entryPoint.Frames
            from operation in frame.Body.Operations
            select HolderOfChangedObject(receiver, operation, frame);
        return changed.Any(holder => holder is not null && Keeps(receiver, holder, gift.Input.OriginalDefinition));
    }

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
    sealed record Gift(IObjectCreationOperation Creation, ISymbol Input, IOperation Reference, ISymbol Variable);
}
