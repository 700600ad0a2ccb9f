namespace Devs.Analyzers.Reading;

/// <summary>Checks that a class can be a model: its modifiers, its marker, its base and its members' names.</summary>
internal static class ClassChecks
{
    /// <summary>The attributes that only an atomic model may use.</summary>
    public static readonly string[] AtomicAttributes =
    [
        "Phase",
        "Ignores",
        "Initialize",
        "Output",
        "Internal",
        "External",
        "Confluent",
        "Process",
    ];

    /// <summary>The attributes that only a coupled model may use.</summary>
    public static readonly string[] CoupledAttributes = ["Component", "Couple", "Unconnected", "Select", "Restructure"];

    static readonly string[] ReservedInAtomic =
    [
        "ModelPath",
        "Now",
        "CurrentPhase",
        "HoldIn",
        "PassivateIn",
        "Elapsed",
        "Remaining",
        "Rng",
        "ApplyInternal",
        "ApplyExternal",
    ];

    static readonly string[] ReservedInCoupled =
    [
        "ModelPath",
        "Now",
        "AddComponent",
        "RemoveComponent",
        "Couple",
        "Decouple",
    ];

    public static void CheckClass(ReadContext context, List<string> attributeNames)
    {
        var type = context.Type;
        if (WhyNotAModel(type) is { } reason)
        {
            var advice =
                type.TypeKind == TypeKind.Interface
                    ? "its port properties need no attributes"
                    : "a model is an ordinary partial class";
            context.Report(
                Descriptors.UnfitClass,
                type.Place(),
                $"{type.Name} is {reason}, so it cannot be a model; {advice}"
            );
            context.Model.CanBeModel = false;
            return;
        }

        CheckMarker(context, attributeNames);
        CheckPartial(context);
    }

    public static void CheckBase(ReadContext context, ModelDeclaration? baseModel)
    {
        var model = context.Model;
        var type = context.Type;
        if (model.CanBeModel && type.BaseType.AndBases().Any(IsRuntimeBase))
        {
            context.Report(
                Descriptors.UnfitClass,
                type.Place(),
                $"{type.Name} derives from a model that is defined at run time; remove its attributes"
            );
            model.CanBeModel = false;
        }

        var baseFits = baseModel is null ? HasPlainBase(model) : baseModel.IsCoupled == model.IsCoupled;
        if (!baseFits && model.CanBeModel)
        {
            var isOtherKind = baseModel is not null || type.BaseType.IsDevsType(BaseClassName(!model.IsCoupled));
            var problem = isOtherKind ? "a model of the other kind" : "not a model";
            context.Report(
                Descriptors.UnfitClass,
                type.Place(),
                $"{type.Name} derives from {type.BaseType!.Name}, which is {problem}; "
                    + $"its base must be marked [{MarkerName(model)}] too"
            );
        }

        if (!baseFits || baseModel is { CanBeModel: false })
            model.CanBeModel = false;
    }

    static bool IsRuntimeBase(INamedTypeSymbol type) =>
        type is { Name: "RuntimeAtomicModel" or "RuntimeCoupledModel", ContainingAssembly.Name: "Devs" };

    public static void CheckMembers(ReadContext context)
    {
        CheckMisplacedAttributes(context);

        var reservedNames = context.Model.IsCoupled ? ReservedInCoupled : ReservedInAtomic;
        foreach (var member in context.Type.GetMembers())
        {
            var isReserved =
                member.Name.StartsWith("__", StringComparison.Ordinal) || reservedNames.Contains(member.Name);
            if (!isReserved || member.IsImplicitlyDeclared || member.IsGenerated())
                continue;

            context.Report(
                Descriptors.ReservedName,
                member.Place(),
                $"the name '{member.Name}' is reserved for what every model gains; rename this member"
            );
        }
    }

    static string MarkerName(ModelDeclaration model) => model.IsCoupled ? "Coupled" : "Atomic";

    static string BaseClassName(bool isCoupled) => isCoupled ? "CoupledModel" : "AtomicModel";

    static string? WhyNotAModel(INamedTypeSymbol type) =>
        type switch
        {
            { IsRecord: true } => "a record",
            { TypeKind: TypeKind.Struct } => "a struct",
            { TypeKind: TypeKind.Interface } => "an interface",
            { IsStatic: true } => "static",
            _ when type.AndContainers().Any(container => container.IsFileLocal) => "local to its file",
            _ => null,
        };

    /// <summary>Whether the class has no base, the runtime's base for its kind, or a base that does not bind.</summary>
    static bool HasPlainBase(ModelDeclaration model)
    {
        var baseType = model.Type.BaseType;
        if (baseType is null or { SpecialType: SpecialType.System_Object })
            return true;

        var expected = BaseClassName(model.IsCoupled);
        return baseType
            .AndBases()
            .Any(ancestor => ancestor.IsDevsType(expected) || ancestor.TypeKind == TypeKind.Error);
    }

    static void CheckMarker(ReadContext context, List<string> attributeNames)
    {
        var type = context.Type;
        var isMarkedAtomic = attributeNames.Contains("Atomic");
        var isMarkedCoupled = attributeNames.Contains("Coupled");
        if (isMarkedAtomic && isMarkedCoupled)
        {
            context.Report(
                Descriptors.UnfitClass,
                type.Place(),
                $"{type.Name} is marked both [Atomic] and [Coupled]; keep one"
            );
        }
        else if (!isMarkedAtomic && !isMarkedCoupled)
        {
            var marker = MarkerName(context.Model);
            context.Report(
                Descriptors.MarkerMissing,
                type.Place(),
                $"{type.Name} is written like a model, but is not marked as one; add [{marker}]",
                CodeFixProperties.AddAttribute(marker)
            );
        }
    }

    static void CheckPartial(ReadContext context)
    {
        foreach (var part in context.Type.AndContainers().SelectMany(container => container.Parts()))
        {
            if (part.Modifiers.Any(SyntaxKind.PartialKeyword))
                continue;

            context.Report(
                Descriptors.NotPartial,
                part.Identifier.GetLocation(),
                $"{part.Identifier.ValueText} must be partial, "
                    + $"so that the generator can complete the model {context.Type.Name}",
                new(CodeFixKind.AddPartial)
            );
        }
    }

    static void CheckMisplacedAttributes(ReadContext context)
    {
        var isCoupled = context.Model.IsCoupled;
        var forbidden = isCoupled ? AtomicAttributes : CoupledAttributes;
        var ownKind = isCoupled ? "coupled" : "atomic";
        var otherKind = isCoupled ? "an [Atomic]" : "a [Coupled]";
        foreach (var (_, attribute) in context.Uses<ISymbol>(forbidden))
        {
            context.Report(
                Descriptors.Misplaced,
                attribute.Location,
                $"[{attribute.Name}] belongs in {otherKind} model, and {context.Type.Name} is {ownKind}"
            );
        }

        foreach (var (field, attribute) in context.Uses<IFieldSymbol>("HoldIn", "Ignores"))
        {
            context.Report(
                Descriptors.Misplaced,
                attribute.Location,
                $"[{attribute.Name}] belongs on a member of the [Phase] enum, not on the field '{field.Name}'"
            );
        }
    }
}
