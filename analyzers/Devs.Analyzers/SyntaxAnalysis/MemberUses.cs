using System.Runtime.CompilerServices;
using Devs.Analyzers.State;

namespace Devs.Analyzers.SyntaxAnalysis;

/// <summary>
/// How a type's own code uses its members, which tells settings from state and chooses a model's fast paths. It goes
/// by names alone, because binding every body would be too slow for an editor. Any use that it does not understand
/// counts as a change.
/// </summary>
internal sealed class MemberUses
{
    static readonly ConditionalWeakTable<INamedTypeSymbol, MemberUses> Known = new();

    // The methods of RandomStream that take a table.
    static readonly HashSet<string> ReadingCallees = ["Choose", "Empirical"];

    readonly List<SyntaxNode> parts;
    readonly ILookup<string, ExpressionSyntax> uses;
    readonly HashSet<string> constructorParameters;

    MemberUses(INamedTypeSymbol type)
    {
        parts = [.. type.Parts()];
        uses = parts
            .SelectMany(part => part.DescendantNodes(Uses.MayHoldUses))
            .OfType<IdentifierNameSyntax>()
            .ToLookup(name => name.Identifier.ValueText, WithQualifier);
        constructorParameters =
        [
            .. type.InstanceConstructors.SelectMany(
                constructor => constructor.Parameters,
                (_, parameter) => parameter.Name
            ),
        ];
    }

    public static MemberUses Of(INamedTypeSymbol type) =>
        Known.GetValue(type.OriginalDefinition, static key => new(key));

    public bool IsUsed(string name) => uses.Contains(name);

    /// <summary>Whether any code, a constructor's too, may assign the member or a part of it.</summary>
    public bool IsEverAssigned(string name) => uses[name].Any(use => use.AncestorsAndSelf().Any(Uses.IsAssigned));

    /// <summary>Whether code other than a constructor's may assign the member.</summary>
    public bool IsAssigned(string name) => UsesAfterConstruction(name).Any(Uses.IsAssigned);

    /// <summary>Whether its first value comes from a constructor's parameter.</summary>
    public bool IsGiven(ISymbol member)
    {
        if (member is IParameterSymbol or IPropertySymbol { SetMethod.IsInitOnly: true })
            return true;

        var initializers = member.DeclaringSyntaxReferences.SelectMany(part =>
            part.GetSyntax().ChildNodes().OfType<EqualsValueClauseSyntax>()
        );
        var assignments = uses[member.Name]
            .Where(Uses.IsAssigned)
            .Select(use => use.FirstAncestorOrSelf<AssignmentExpressionSyntax>()?.Right);
        return initializers
            .Concat<SyntaxNode?>(assignments)
            .SelectMany(value => value?.DescendantTokens() ?? [])
            .Any(token => constructorParameters.Contains(token.ValueText));
    }

    /// <summary>Whether code reads the items or members of what it holds, and does nothing else with it.</summary>
    public bool IsOnlyRead(string name, ITypeSymbol type)
    {
        var all = UsesAfterConstruction(name).ToList();
        return all.Count != 0 && all.TrueForAll(use => ReadsContent(use, type));
    }

    // For the name in `this.x` or `other.x`, the whole of that.
    static ExpressionSyntax WithQualifier(IdentifierNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            MemberBindingExpressionSyntax binding => binding,
            _ => name,
        };

    static bool ReadsContent(ExpressionSyntax use, ITypeSymbol type)
    {
        var isCollection = type is IArrayTypeSymbol || (type.IsFramework() && type is INamedTypeSymbol { Arity: > 0 });
        switch (use.Parent)
        {
            case PostfixUnaryExpressionSyntax outer when outer.IsKind(SyntaxKind.SuppressNullableWarningExpression):
                return ReadsContent(outer, type);
            case IsPatternExpressionSyntax
            {
                Pattern: ConstantPatternSyntax or UnaryPatternSyntax { Pattern: ConstantPatternSyntax }
            }:
                return true;
            case CommonForEachStatementSyntax:
                return isCollection;
            case ArgumentSyntax
            {
                Parent.Parent: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax callee }
            }:
                return type is IArrayTypeSymbol
                    && ReadingCallees.Contains(callee.Name.Identifier.ValueText)
                    && IsStream(callee.Expression);
            case ElementAccessExpressionSyntax element when isCollection:
                return ReadsPart(
                    element,
                    (type as IArrayTypeSymbol)?.ElementType ?? ((INamedTypeSymbol)type).TypeArguments.Last()
                );
            case MemberAccessExpressionSyntax access when isCollection:
                return access.Name.Identifier.ValueText is "Length"
                    || CollectionMethods.OnlyReads(access.Name.Identifier.ValueText);
            case MemberAccessExpressionSyntax access:
                var member = type.MembersNamed(access.Name.Identifier.ValueText).FirstOrDefault();
                if (member is null || MayChangeItself(type))
                    return false;
                return !HoldsDataDirectly(member) ? !Uses.IsAssigned(access) : ReadsPart(access, member.ValueType()!);
            default:
                return false;
        }
    }

    /// <summary>Whether a class's own code may change its members, or that of a derived class may.</summary>
    static bool MayChangeItself(ITypeSymbol type)
    {
        if (
            type
            is not INamedTypeSymbol { TypeKind: TypeKind.Class, BaseType.SpecialType: SpecialType.System_Object } named
        )
            return true;

        var members = named.GetMembers().Where(member => !member.IsStatic).ToList();
        var isOpen =
            !named.IsSealed && members.Exists(member => member.IsOverridable() && !member.IsImplicitlyDeclared);
        if (named.DeclaringSyntaxReferences.IsEmpty || isOpen)
            return true;

        // A method of a struct can change it with no assignment in sight.
        var own = Of(named);
        return members
                .OfType<IFieldSymbol>()
                .Any(field =>
                    own.IsAssigned(field.AssociatedSymbol?.Name ?? field.Name.TrimStart('<').Split('>')[0])
                    || (
                        !field.IsReadOnly
                        && !field.Type.IsReferenceType
                        && !field.Type.IsPlain()
                        && !field.Type.IsReadOnly
                    )
                ) || own.parts.Any(part => part.DescendantNodes().OfType<FieldExpressionSyntax>().Any());
    }

    static bool IsStream(ExpressionSyntax receiver) => receiver.GetLastToken().ValueText is "Rng" or "rng";

    // A struct lies in its holder, so a change to a part of it changes the holder too.
    static bool ReadsPart(SyntaxNode part, ITypeSymbol type)
    {
        var mayChangeInPlace = !type.IsReferenceType && !type.IsPlain() && !type.IsReadOnly;
        while (mayChangeInPlace && part.Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax)
        {
            part = part.Parent;
            if (part.Parent is InvocationExpressionSyntax)
                return false;
        }
        return !Uses.IsAssigned(part);
    }

    static bool HoldsDataDirectly(ISymbol? member) =>
        member is IFieldSymbol
        || (member is IPropertySymbol property && StateMemberReader.HasAutomaticGetter(property));

    IEnumerable<ExpressionSyntax> UsesAfterConstruction(string name) => uses[name].Where(use => !IsInConstruction(use));

    bool IsInConstruction(ExpressionSyntax use)
    {
        // A constructor may assign the same member of another instance.
        if (
            use
            is MemberBindingExpressionSyntax
                or MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax }
        )
            return false;

        foreach (var holder in use.Ancestors())
        {
            switch (holder)
            {
                case AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax:
                    return false;
                case AccessorDeclarationSyntax accessor:
                    return accessor.IsKind(SyntaxKind.InitAccessorDeclaration);
                case EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax }:
                case BaseListSyntax:
                    return true;
                case MemberDeclarationSyntax member:
                    return member is ConstructorDeclarationSyntax or FieldDeclarationSyntax
                        && parts.Contains(member.Parent!);
            }
        }
        return false;
    }
}
