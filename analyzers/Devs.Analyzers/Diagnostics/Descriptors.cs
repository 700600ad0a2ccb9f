namespace Devs.Analyzers.Diagnostics;

/// <summary>Every diagnostic. The code that reports one writes its whole message, with the way to fix it.</summary>
internal static class Descriptors
{
    const string Modelling = "Devs.Modelling";
    const string Declaration = "Devs.Declaration";

    public static readonly DiagnosticDescriptor NegativeDuration = new(
        "DEVS001",
        "A duration is negative or not a number",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS001")
    );
    public static readonly DiagnosticDescriptor DanglingPort = new(
        "DEVS002",
        "A port is not coupled",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS002")
    );
    public static readonly DiagnosticDescriptor SelfCoupling = new(
        "DEVS003",
        "A component is coupled to itself",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS003")
    );
    public static readonly DiagnosticDescriptor UnknownName = new(
        "DEVS004",
        "No such component, port or phase",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS004")
    );
    public static readonly DiagnosticDescriptor IllegalCoupling = new(
        "DEVS005",
        "A coupling runs the wrong way or skips a level",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS005")
    );
    public static readonly DiagnosticDescriptor PayloadMismatch = new(
        "DEVS006",
        "Payload types do not fit",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS006")
    );
    public static readonly DiagnosticDescriptor DuplicateCoupling = new(
        "DEVS007",
        "The same coupling twice",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS007")
    );
    public static readonly DiagnosticDescriptor UnreachablePhase = new(
        "DEVS008",
        "A phase cannot be reached",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS008")
    );
    public static readonly DiagnosticDescriptor NeverExpires = new(
        "DEVS009",
        "A handler waits for a phase that never expires",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS009")
    );
    public static readonly DiagnosticDescriptor ZeroTimePhases = new(
        "DEVS010",
        "Phases loop in zero time",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS010")
    );
    public static readonly DiagnosticDescriptor MissingSuccessor = new(
        "DEVS011",
        "A phase lacks its successor or its duration",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS011")
    );
    public static readonly DiagnosticDescriptor WrongHandler = new(
        "DEVS012",
        "A handler does what only another kind may",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS012")
    );
    public static readonly DiagnosticDescriptor OutputChangesState = new(
        "DEVS013",
        "An output handler changes the state",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS013")
    );
    public static readonly DiagnosticDescriptor UnusedPort = new(
        "DEVS014",
        "A port is never used",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS014")
    );
    public static readonly DiagnosticDescriptor DuplicateHandler = new(
        "DEVS015",
        "Two handlers for one event and phase",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS015")
    );
    public static readonly DiagnosticDescriptor SharedPayload = new(
        "DEVS016",
        "A mutable payload goes to several receivers",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS016")
    );
    public static readonly DiagnosticDescriptor Unrepeatable = new(
        "DEVS017",
        "A handler breaks repeatability",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS017")
    );
    public static readonly DiagnosticDescriptor Allocation = new(
        "DEVS018",
        "A handler allocates",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: false,
        helpLinkUri: HelpLinks.For("DEVS018")
    );
    public static readonly DiagnosticDescriptor ReachesIntoModel = new(
        "DEVS019",
        "A handler reaches into another model",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS019")
    );
    public static readonly DiagnosticDescriptor ZeroTimeCouplings = new(
        "DEVS020",
        "Couplings loop in zero time",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS020")
    );
    public static readonly DiagnosticDescriptor UnhandledInput = new(
        "DEVS021",
        "A phase neither handles nor ignores a port",
        "{0}",
        Modelling,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS021")
    );
    public static readonly DiagnosticDescriptor UnsavableState = new(
        "DEVS022",
        "State cannot be saved",
        "{0}",
        Modelling,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS022")
    );
    public static readonly DiagnosticDescriptor RefusedArgument = new(
        "DEVS023",
        "A stock model is given a value that it refuses",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS023")
    );
    public static readonly DiagnosticDescriptor SharedObject = new(
        "DEVS024",
        "Two models are given the same mutable object",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS024")
    );
    public static readonly DiagnosticDescriptor ForgottenTimer = new(
        "DEVS025",
        "A timer is added but not waited for",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS025")
    );

    public static readonly DiagnosticDescriptor UnreleasedClaim = new(
        "DEVS026",
        "A claim is not released",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS026")
    );

    public static readonly DiagnosticDescriptor UnusedTask = new(
        "DEVS027",
        "A task is neither awaited nor started",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS027")
    );

    public static readonly DiagnosticDescriptor TaskUsedTwice = new(
        "DEVS028",
        "A task is used twice",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS028")
    );

    public static readonly DiagnosticDescriptor ForeignAwait = new(
        "DEVS029",
        "A process awaits something that is not a SimTask",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS029")
    );

    public static readonly DiagnosticDescriptor AwaitOutsideProcess = new(
        "DEVS030",
        "A SimTask is awaited outside a process",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS030")
    );

    public static readonly DiagnosticDescriptor NegativeWait = new(
        "DEVS031",
        "A wait is negative or not a number",
        "{0}",
        Modelling,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS031")
    );

    public static readonly DiagnosticDescriptor LoopNeverWaits = new(
        "DEVS032",
        "A loop never waits",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS032")
    );

    public static readonly DiagnosticDescriptor ImpossibleRequest = new(
        "DEVS033",
        "A request exceeds the capacity",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS033")
    );

    public static readonly DiagnosticDescriptor OppositeOrders = new(
        "DEVS034",
        "Processes seize resources in opposite orders",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS034")
    );

    public static readonly DiagnosticDescriptor SwallowedCancellation = new(
        "DEVS035",
        "A loop swallows its cancellation",
        "{0}",
        Modelling,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS035")
    );

    public static readonly DiagnosticDescriptor NotPartial = new(
        "DEVS101",
        "A model is not partial",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS101")
    );
    public static readonly DiagnosticDescriptor MarkerMissing = new(
        "DEVS102",
        "A model lacks [Atomic] or [Coupled]",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS102")
    );
    public static readonly DiagnosticDescriptor UnfitClass = new(
        "DEVS103",
        "This type cannot be a model",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS103")
    );
    public static readonly DiagnosticDescriptor MalformedPort = new(
        "DEVS104",
        "A port is malformed",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS104")
    );
    public static readonly DiagnosticDescriptor PortArraySize = new(
        "DEVS105",
        "A port array's size is missing or wrong",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS105")
    );
    public static readonly DiagnosticDescriptor MalformedPhases = new(
        "DEVS106",
        "A phase enum is malformed",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS106")
    );
    public static readonly DiagnosticDescriptor DurationMember = new(
        "DEVS107",
        "A member cannot give a duration",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS107")
    );
    public static readonly DiagnosticDescriptor WrongSignature = new(
        "DEVS108",
        "A method has the wrong signature",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS108")
    );
    public static readonly DiagnosticDescriptor Misplaced = new(
        "DEVS109",
        "An attribute is in the wrong place",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS109")
    );
    public static readonly DiagnosticDescriptor MalformedComponent = new(
        "DEVS110",
        "A component is malformed",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS110")
    );
    public static readonly DiagnosticDescriptor ReservedName = new(
        "DEVS111",
        "A member has a reserved name",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS111")
    );
    public static readonly DiagnosticDescriptor Conflict = new(
        "DEVS112",
        "Two declarations exclude each other",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS112")
    );

    // Suppressing this would only move the failure to the start of a run.
    public static readonly DiagnosticDescriptor IncompatibleLibrary = new(
        "DEVS113",
        "A model library must be rebuilt",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS113"),
        customTags: WellKnownDiagnosticTags.NotConfigurable
    );

    public static readonly DiagnosticDescriptor MalformedState = new(
        "DEVS114",
        "A state attribute is malformed",
        "{0}",
        Declaration,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        helpLinkUri: HelpLinks.For("DEVS114")
    );

    public static bool IsDeclarationRule(this DiagnosticDescriptor rule) => rule.Category == Declaration;
}
