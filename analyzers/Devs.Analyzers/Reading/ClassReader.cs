namespace Devs.Analyzers.Reading;

/// <summary>
/// Reads a model from source: decides its kind, takes over what it inherits, and calls the other readers.
/// </summary>
internal static class ClassReader
{
    public static ModelDeclaration? Read(ModelReader reader, INamedTypeSymbol type)
    {
        var attributes = type.GetMembers()
            .Where(CanHoldModelAttributes)
            .Prepend(type)
            .SelectMany(target => DevsAttribute.On(target).Select(attribute => (Target: target, Attribute: attribute)))
            .ToList();
        if (attributes.Count == 0)
            return null;

        var attributeNames = attributes.ConvertAll(use => use.Attribute.Name);
        var baseModel = reader.Nearest(type.BaseType);
        var model = new ModelDeclaration(type, IsCoupled(attributeNames, baseModel), isInSource: true);
        var context = new ReadContext(reader, model, attributes);

        ClassChecks.CheckClass(context, attributeNames);
        ClassChecks.CheckBase(context, baseModel);
        if (baseModel is not null && model.CanBeModel)
            Inherit(model, baseModel);
        ClassChecks.CheckMembers(context);
        ReadMembers(context);

        // What such a class inherits is unknown, so it gets only its ports, and the library gets the only error.
        if (type.BaseType.AndBases().Any(ancestor => reader.IsFromIncompatibleLibrary(ancestor) && ancestor.IsModel()))
        {
            model.CanBeModel = false;
            model.Faults.Clear();
        }

        // When the type cannot be a model, report only that: its other errors probably follow from it.
        if (!model.CanBeModel && model.Faults.Exists(diagnostic => diagnostic.Rule == Descriptors.UnfitClass))
            model.Faults.RemoveAll(diagnostic => diagnostic.Rule != Descriptors.UnfitClass);
        return model;
    }

    // A nested class is read as a model of its own, but a nested enum may hold this model's phases.
    static bool CanHoldModelAttributes(ISymbol member) =>
        member is not INamedTypeSymbol { TypeKind: not TypeKind.Enum }
        && !member.IsImplicitlyDeclared
        && !member.IsGenerated();

    static bool IsCoupled(List<string> attributeNames, ModelDeclaration? baseModel)
    {
        var isMarkedCoupled = attributeNames.Contains("Coupled");
        if (isMarkedCoupled != attributeNames.Contains("Atomic"))
            return isMarkedCoupled;

        // The class has neither marker or both. Guess its kind, so that this is the only error.
        if (baseModel is not null)
            return baseModel.IsCoupled;
        return attributeNames.Intersect(ClassChecks.CoupledAttributes).Any()
            && !attributeNames.Intersect(ClassChecks.AtomicAttributes).Any();
    }

    static void Inherit(ModelDeclaration model, ModelDeclaration baseModel)
    {
        model.Base = baseModel;
        model.Traits = baseModel.Traits;
        model.PhaseEnum = baseModel.PhaseEnum;
        model.Phases.AddRange(baseModel.Phases);
        model.Ports.AddRange(baseModel.Ports.Select(port => port with { IsInherited = true }));
        model.Handlers.AddRange(baseModel.Handlers.Select(handler => handler with { IsInherited = true }));
        model.Components.AddRange(baseModel.Components.Select(component => component with { IsInherited = true }));
        model.Couplings.AddRange(baseModel.Couplings.Select(coupling => coupling with { IsInherited = true }));
        model.Unconnected.AddRange(baseModel.Unconnected);
        model.InheritedFaults.AddRange(baseModel.FaultMessages);
    }

    static void ReadMembers(ReadContext context)
    {
        PortReader.Read(context);
        if (context.Model.IsCoupled)
        {
            CoupledModelReader.Read(context);
        }
        else
        {
            ProcessReader.CheckKind(context);
            PhaseReader.Read(context);
            HandlerReader.Read(context);
            ProcessReader.ReadReceivedPorts(context);
            TraitReader.Read(context.Model);
        }
    }
}
