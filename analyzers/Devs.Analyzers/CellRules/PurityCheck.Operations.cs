namespace Devs.Analyzers.CellRules;

// The purity of one operation, apart from its operands.
internal sealed partial class PurityCheck
{
    static readonly HashSet<OperationKind> Harmless =
    [
        OperationKind.BinaryPattern,
        OperationKind.Block,
        OperationKind.Branch,
        OperationKind.CaseClause,
        OperationKind.Conditional,
        OperationKind.ConstantPattern,
        OperationKind.ConstructorBody,
        OperationKind.DeclarationExpression,
        OperationKind.DeclarationPattern,
        OperationKind.DefaultValue,
        OperationKind.Discard,
        OperationKind.DiscardPattern,
        OperationKind.Empty,
        OperationKind.ExpressionStatement,
        OperationKind.InstanceReference,
        OperationKind.InterpolatedStringText,
        OperationKind.IsPattern,
        OperationKind.Labeled,
        OperationKind.Literal,
        OperationKind.LocalFunction,
        OperationKind.LocalReference,
        OperationKind.MethodBody,
        OperationKind.NameOf,
        OperationKind.NegatedPattern,
        OperationKind.ObjectOrCollectionInitializer,
        OperationKind.PropertySubpattern,
        OperationKind.RelationalPattern,
        OperationKind.Return,
        OperationKind.Switch,
        OperationKind.SwitchCase,
        OperationKind.SwitchExpression,
        OperationKind.SwitchExpressionArm,
        OperationKind.Throw,
        OperationKind.Tuple,
        OperationKind.VariableDeclaration,
        OperationKind.VariableDeclarationGroup,
        OperationKind.VariableInitializer,
    ];

    /// <param name="operation">An operation, whose operands are judged on their own.</param>
    /// <param name="method">The method whose body it is in.</param>
    Purity OfOperation(IOperation operation, IMethodSymbol method) =>
        operation switch
        {
            { Type.TypeKind: TypeKind.Dynamic or TypeKind.Error or TypeKind.Pointer } => Purity.Unknown,

            // Reading
            IFieldReferenceOperation field => OfStorage(field.Field, field.Instance, field.Field.IsReadOnly),
            IPropertyReferenceOperation property => OfProperty(property),
            IParameterReferenceOperation parameter => OfParameter(parameter.Parameter),
            IArrayElementReferenceOperation => Purity.NoEffects,

            // Writing
            IVariableDeclaratorOperation local => FullIf(!local.Symbol.IsRef),
            ISimpleAssignmentOperation assignment => FullIf(!assignment.IsRef && IsLocal(assignment.Target, method)),
            ICompoundAssignmentOperation assignment => OfCompoundAssignment(assignment, method),
            IIncrementOrDecrementOperation step => FullIf(
                step.OperatorMethod is null && KnownCode.IsPrimitive(step.Type) && IsLocal(step.Target, method)
            ),
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => FullIf(
                IsLocal(argument.Value, method)
            ),
            IArgumentOperation => Purity.Full,

            // Calling
            IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call => FullIf(
                !call.TargetMethod.IsExtern
            ),
            IInvocationOperation call => OfCall(call.TargetMethod),
            IUnaryOperation unary => OfOperator(unary.OperatorMethod, unary.Operand, unary.Operand),
            IBinaryOperation binary => OfBinary(binary),
            IConversionOperation conversion => OfConversion(conversion),
            IRecursivePatternOperation pattern => FullIf(pattern.DeconstructSymbol is null),
            IForEachLoopOperation loop => OfForEach(loop),
            IForLoopOperation or IWhileLoopOperation => Purity.Full,

            // Creating
            IObjectCreationOperation creation => OfCreation(creation),
            IWithOperation copy => FullIf(copy.Type is { IsValueType: true }),
            ICollectionExpressionOperation items => FullIf(KnownCode.IsSpanOfNumbers(items.Type)),
            IInterpolatedStringOperation => FullIf(IsThrown(operation)),
            IInterpolationOperation hole => FullIf(KnownCode.IsPrimitive(hole.Expression.Type)),
            _ => FullIf(Harmless.Contains(operation.Kind)),
        };

    /// <summary>Of reading a field or an automatic property.</summary>
    static Purity OfStorage(ISymbol member, IOperation? instance, bool isReadOnly)
    {
        if (member is IFieldSymbol { IsConst: true })
            return Purity.Full;

        // The field of a struct is as fixed as the struct. That of an object can be changed between two rounds.
        if (instance is not null)
            return member.ContainingType.IsValueType && !IsRefField(member) ? Purity.Full : Purity.NoEffects;

        // [ThreadStatic] would give each thread its own value.
        if (!member.GetAttributes().IsEmpty)
            return Purity.Unknown;
        return isReadOnly ? Purity.Full : Purity.NoEffects;
    }

    static bool IsRefField(ISymbol member) => member is IFieldSymbol { RefKind: not RefKind.None };

    // A method that uses a parameter of a primary constructor reads a hidden field.
    static Purity OfParameter(IParameterSymbol parameter) =>
        parameter.ContainingSymbol
            is IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: false }
            ? Purity.NoEffects
            : Purity.Full;

    static bool IsThrown(IOperation? operation)
    {
        while (operation is not (null or IThrowOperation))
            operation = operation.Parent;
        return operation is not null;
    }

    /// <summary>Whether assigning to something changes only variables of the running call.</summary>
    bool IsLocal(IOperation? target, IMethodSymbol method) =>
        target switch
        {
            ILocalReferenceOperation or IDiscardOperation or IDeclarationExpressionOperation => true,

            // A ref parameter is local too, because every argument for one must be.
            IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol owner } => owner.MethodKind
                != MethodKind.Constructor
                || owner.IsSameAs(method),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => true,
            IInstanceReferenceOperation => method.MethodKind == MethodKind.Constructor,
            IFieldReferenceOperation { Instance.Type.IsValueType: true } field => !IsRefField(field.Field)
                && IsLocal(field.Instance, method),
            IPropertyReferenceOperation { Instance.Type.IsValueType: true } property => BackingFieldOf(
                property.Property
            )
                is not null
                && IsLocal(property.Instance, method),
            _ => false,
        };

    /// <summary>The field of a property that has no code of its own, or null.</summary>
    IFieldSymbol? BackingFieldOf(IPropertySymbol property)
    {
        property = property.OriginalDefinition;
        if (property.IsOverridable() || !CanFollow(property.ContainingType))
            return null;

        var isAutomatic = property.DeclaringSyntaxReferences.All(declaration =>
            declaration.GetSyntax(cancellation) switch
            {
                ParameterSyntax => true,
                PropertyDeclarationSyntax { AccessorList: { } list } => list.Accessors.All(accessor =>
                    accessor is { Body: null, ExpressionBody: null }
                ),
                _ => false,
            }
        );
        var fields = property.ContainingType.GetMembers().OfType<IFieldSymbol>();
        return isAutomatic ? fields.FirstOrDefault(field => field.AssociatedSymbol.IsSameAs(property)) : null;
    }

    Purity OfProperty(IPropertyReferenceOperation reference)
    {
        var property = reference.Property;
        if (property is { Name: "Length", ContainingType.SpecialType: SpecialType.System_Array })
            return Purity.NoEffects;
        if (!IsInSource(property.ContainingType))
            return KnownCode.PurityOf(property);
        return BackingFieldOf(property) is { } field
            ? OfStorage(field, reference.Instance, field.IsReadOnly)
            : OfCall(property.GetMethod);
    }

    Purity OfCompoundAssignment(ICompoundAssignmentOperation assignment, IMethodSymbol method)
    {
        var converts = assignment.InConversion.IsUserDefined || assignment.OutConversion.IsUserDefined;
        if (converts || !IsLocal(assignment.Target, method))
            return Purity.Unknown;
        return OfOperator(assignment.OperatorMethod, assignment.Target, assignment.Value);
    }

    Purity OfOperator(IMethodSymbol? method, IOperation left, IOperation right) =>
        method is null ? FullIf(KnownCode.IsPrimitive(left.Type) && KnownCode.IsPrimitive(right.Type)) : OfCall(method);

    Purity OfBinary(IBinaryOperation binary)
    {
        // These also call the type's operator true or false, which the operation does not show.
        var isConditional =
            binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr;
        if (isConditional && binary.OperatorMethod is { } method && !KnownCode.IsCdppValue(method.ContainingType))
            return Purity.Unknown;
        return OfOperator(binary.OperatorMethod, binary.LeftOperand, binary.RightOperand);
    }

    Purity OfConversion(IConversionOperation operation)
    {
        if (operation.OperatorMethod is { } method)
            return OfCall(method);

        // The conversions that depend on their target leave the real work to operations within them.
        return FullIf(
            operation.GetConversion()
                is { IsIdentity: true }
                    or { IsNumeric: true }
                    or { IsEnumeration: true }
                    or { IsConstantExpression: true }
                    or { IsReference: true }
                    or { IsDefaultLiteral: true }
                    or { IsThrow: true }
                    or { IsSwitchExpression: true }
                    or { IsConditionalExpression: true }
                    or { IsObjectCreation: true }
                    or { IsCollectionExpression: true }
        );
    }

    static Purity OfForEach(IForEachLoopOperation loop)
    {
        if (loop.Syntax is not ForEachStatementSyntax syntax)
            return Purity.Unknown;
        if (
            loop.SemanticModel.GetForEachStatementInfo(syntax).ElementConversion
            is not ({ IsIdentity: true } or { IsNumeric: true })
        )
            return Purity.Unknown;

        var type = loop.SemanticModel!.GetTypeInfo(syntax.Expression).Type;
        if (type.IsDevsType("CellView"))
            return Purity.ReadsNeighbors;
        return type is IArrayTypeSymbol ? Purity.NoEffects : FullIf(KnownCode.IsSpanOfNumbers(type));
    }

    Purity OfCreation(IObjectCreationOperation creation)
    {
        if (creation is not { Type: INamedTypeSymbol type, Constructor: { } constructor })
            return Purity.Unknown;
        if (!type.IsValueType)
        {
            var isFrameworkException =
                KnownCode.IsFromFramework(type, "System") || KnownCode.IsFromFramework(type, "System.Diagnostics");
            return FullIf(
                isFrameworkException && type.Name.EndsWith("Exception", StringComparison.Ordinal) && IsThrown(creation)
            );
        }

        if (!IsInSource(type))
            return KnownCode.PurityOf(constructor);
        if (!CanFollow(type) || type.Parts().SelectMany(part => part.Members).Any(HasInitializer))
            return Purity.Unknown;

        var isPrimary = constructor.DeclaringSyntaxReferences.Any(part =>
            part.GetSyntax(cancellation) is TypeDeclarationSyntax
        );
        return isPrimary || constructor.IsImplicitlyDeclared ? Purity.Full : OfCall(constructor);
    }

    static bool HasInitializer(MemberDeclarationSyntax member)
    {
        if (member.Modifiers.Any(SyntaxKind.StaticKeyword) || member.Modifiers.Any(SyntaxKind.ConstKeyword))
            return false;
        return member switch
        {
            BaseFieldDeclarationSyntax field => field.Declaration.Variables.Any(variable =>
                variable.Initializer is not null
            ),
            PropertyDeclarationSyntax property => property.Initializer is not null,
            _ => false,
        };
    }
}
