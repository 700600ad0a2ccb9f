using Devs.Analyzers.Describing;

namespace Devs.Analyzers.Description;

/// <summary>
/// An atomic model's functions, resolved for each phase. A model with no enum has one phase, which has no name.
/// <paramref name="PhaseType"/> is an enum whose values are the positions of the phases, as C# code.
/// </summary>
internal sealed record AtomicDescription(
    PhaseEnumDescription? OwnEnum,
    string? PhaseType,
    EquatableArray<PhaseDescription> Phases,
    EquatableArray<HandlerCall> Initializers,
    HandlerCall? AllInput,
    EquatableArray<InputDescription> Inputs,
    EquatableArray<HandlerShim> Shims,
    bool InheritsConfluence
)
{
    public bool RunsProcesses { get; init; }

    public bool HasEnum => PhaseType is not null;

    public bool HasConfluent => Phases.Any(phase => phase.Confluent is not null);

    /// <summary>A phase as C# code, such as <c>Phase.Busy</c>.</summary>
    public string NameOf(PhaseDescription phase) => $"{PhaseType}.{Code.Name(phase.Name!)}";
}

/// <summary>The enum. It is dense if its values are its members' positions.</summary>
internal sealed record PhaseEnumDescription(
    string Type,
    string Access,
    string DerivedAccess,
    bool IsDense,
    EquatableArray<string> TakenNames
);

/// <summary>A phase. Its duration is C# code, which runs the user's code if it uses a property or a method.</summary>
internal sealed record PhaseDescription(
    int Index,
    string? Name,
    DurationKind Kind,
    string? Duration,
    bool DurationRunsCode,
    int? Then,
    HandlerCall? Output,
    HandlerCall? Internal,
    HandlerCall? Confluent
);

/// <summary>What an input's messages meet in each phase: a handler, an <c>[Ignores]</c>, or nothing.</summary>
internal sealed record InputDescription(PortDescription Port, EquatableArray<HandlerCall?> ByPhase)
{
    /// <summary>In a process model: the processes that each message starts.</summary>
    public EquatableArray<HandlerCall> Processes { get; init; } = [];

    /// <summary>In a process model: whether the messages are kept for <c>Receive</c>.</summary>
    public bool IsReceived { get; init; }

    public bool TakesBags => ByPhase.Any(handler => handler?.Has(HandlerForm.Bag) == true);
}

/// <summary>How to call a handler. The target is C# code.</summary>
internal sealed record HandlerCall(string Target, HandlerForm Form)
{
    /// <summary>Its position among the described handlers of its kind, from 1. A fault names it by that.</summary>
    public int Number { get; init; }

    public bool Has(HandlerForm form) => (Form & form) != 0;
}

/// <summary>A method through which a derived model calls a handler that it may not see.</summary>
internal sealed record HandlerShim(string Name, string Access, string? Payload, HandlerCall Handler);
