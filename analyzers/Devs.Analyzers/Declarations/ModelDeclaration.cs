namespace Devs.Analyzers.Declarations;

/// <summary>
/// What a model class declares, with its symbols and locations. Lists hold the base model's entries first.
/// For a model in another assembly, symbols that metadata omits are null.
/// </summary>
internal sealed class ModelDeclaration(INamedTypeSymbol type, bool isCoupled, bool isInSource)
{
    public INamedTypeSymbol Type => type;

    public bool IsCoupled => isCoupled;

    public bool IsInSource => isInSource;

    public ModelDeclaration? Base { get; set; }

    /// <summary>False for a type that cannot derive from a model base, and gets only its ports.</summary>
    public bool CanBeModel { get; set; } = true;

    public ModelTraits Traits { get; set; } = isCoupled ? ModelTraits.IsCoupled : ModelTraits.None;

    /// <summary>For a model in another assembly, the fingerprint that it was built with.</summary>
    public ulong? Fingerprint { get; set; }

    public List<PortDeclaration> Ports { get; } = [];

    /// <summary>Partial properties that were meant as ports, and need a body all the same.</summary>
    public List<IPropertySymbol> FailedPorts { get; } = [];

    public INamedTypeSymbol? PhaseEnum { get; set; }

    public bool OwnsPhases { get; set; }

    public List<PhaseDeclaration> Phases { get; } = [];

    public List<HandlerDeclaration> Handlers { get; } = [];

    public List<ComponentDeclaration> Components { get; } = [];

    public List<CouplingDeclaration> Couplings { get; } = [];

    public List<string> Unconnected { get; } = [];

    /// <summary>Every port that its own attributes name, even in a coupling that has an error.</summary>
    public List<PortPath> NamedPorts { get; } = [];

    /// <summary>Filled only for a model in another assembly.</summary>
    public BehaviourSummary Behaviour => field ??= new();

    /// <summary>Its own <c>[Couple]</c> methods.</summary>
    public List<IMethodSymbol> WiringMethods { get; } = [];

    /// <summary>Its own <c>[Restructure]</c> handlers.</summary>
    public List<RestructureDeclaration> Restructures { get; } = [];

    /// <summary>Its own <c>[Select]</c> list.</summary>
    public List<string>? SelectOrder { get; set; }

    /// <summary>Its own <c>[Select]</c> method.</summary>
    public IMethodSymbol? SelectMethod { get; set; }

    /// <summary>The errors in its own declarations. Most leave the declaration out of the lists above.</summary>
    public List<DiagnosticInfo> Faults { get; } = [];

    /// <summary>The messages of errors that are reported elsewhere, as in a base, but stop this model too.</summary>
    public List<string> InheritedFaults { get; } = [];

    public IEnumerable<string> FaultMessages =>
        InheritedFaults.Concat(Faults.Select(diagnostic => $"{diagnostic.Message} ({diagnostic.Rule.Id})"));

    public bool HasErrors => Faults.Count != 0 || InheritedFaults.Count != 0;

    public IEnumerable<ModelDeclaration> AndBases()
    {
        for (var level = this; level is not null; level = level.Base)
            yield return level;
    }

    public bool Has(ModelTraits trait) => (Traits & trait) != 0;

    public PortDeclaration? Port(string name) => Ports.Find(port => port.Name == name);

    public ComponentDeclaration? Component(string name) => Components.Find(component => component.Name == name);

    public PhaseDeclaration? Phase(string? name) => Phases.Find(phase => phase.Name == name);

    /// <summary>
    /// The handler for an event in a phase, or in a model with no phases: the last declaration that names the phase,
    /// else the last handler that names none, else an <c>[Ignores]</c> on the class. In a process model, a handler
    /// comes before what hands the messages to processes.
    /// </summary>
    public HandlerDeclaration? HandlerFor(HandlerKind kind, string? port, string? phase)
    {
        var candidates = Handlers.FindAll(handler => handler.Kind == kind && handler.Port == port);
        if (Has(ModelTraits.RunsProcesses))
            candidates = [.. candidates.OrderBy(handler => !handler.IsForProcesses)];
        return candidates.FindLast(handler => phase is not null && handler.Phases.Contains(phase))
            ?? candidates.FindLast(handler => handler.Phases.IsEmpty && handler.Form != HandlerForm.Ignores)
            ?? candidates.FindLast(handler => handler.Phases.IsEmpty);
    }
}
