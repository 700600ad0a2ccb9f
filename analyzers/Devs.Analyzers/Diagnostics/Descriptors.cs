namespace Devs.Analyzers.Diagnostics;

/// <summary>Every diagnostic. Each message is written in full where the fault is found.</summary>
internal static class Descriptors
{
    const string Modelling = "Devs.Modelling";
    const string Declaration = "Devs.Declaration";

    public static readonly DiagnosticDescriptor SelfCoupling = new("DEVS003", "A component is coupled to itself", "{0}", Modelling, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor UnknownName = new("DEVS004", "No such component, port or phase", "{0}", Modelling, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor IllegalCoupling = new("DEVS005", "A coupling runs the wrong way or skips a level", "{0}", Modelling, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor PayloadMismatch = new("DEVS006", "Payload types do not fit", "{0}", Modelling, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor DuplicateHandler = new("DEVS015", "Two handlers for one event and phase", "{0}", Modelling, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor NotPartial = new("DEVS101", "A model is not partial", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor MarkerMissing = new("DEVS102", "A model lacks [Atomic] or [Coupled]", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor UnfitClass = new("DEVS103", "This type cannot be a model", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor MalformedPort = new("DEVS104", "A port is malformed", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor PortArraySize = new("DEVS105", "A port array's size is missing or wrong", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor MalformedPhases = new("DEVS106", "A phase enum is malformed", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor DurationMember = new("DEVS107", "A member cannot give a duration", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor WrongSignature = new("DEVS108", "A method has the wrong signature", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor Misplaced = new("DEVS109", "An attribute is in the wrong place", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor MalformedComponent = new("DEVS110", "A component is malformed", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor ReservedName = new("DEVS111", "A member has a reserved name", "{0}", Declaration, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor Conflict = new("DEVS112", "Two declarations exclude each other", "{0}", Declaration, DiagnosticSeverity.Error, true);

    public static bool IsDeclarationRule(this DiagnosticDescriptor rule) => rule.Category == Declaration;
}
