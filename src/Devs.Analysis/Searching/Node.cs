using Devs.Analysis.Draws;

namespace Devs.Analysis.Searching;

/// <summary>The next instant after a state, with some inputs.</summary>
internal sealed record Move(Node From, ulong Tick, bool IsBetweenEvents = false)
{
    public InputSequence Inputs { get; init; } = InputSequence.None;

    /// <summary>How many inputs the run has, up to and including this move.</summary>
    public int InputCount => From.InputCount + Inputs.Length;

    /// <summary>How many of its instants with inputs lie between events.</summary>
    public int BetweenCount => From.BetweenCount + (IsBetweenEvents ? 1 : 0);

    /// <summary>Between events, once it is known: the key of the state at this tick if no input comes.</summary>
    public UInt128? KeyWithoutInputs { get; init; }

    public Move With(int input) => this with { Inputs = Inputs.Append(input) };
}

/// <summary>A state, and the way to it.</summary>
/// <param name="via">Null for a state that the initialize handlers leave.</param>
/// <param name="choices">How the draws of that move, or of those handlers, came out.</param>
/// <param name="rounds">The rounds of the run so far.</param>
internal sealed class Node(Move? via, Choice[] choices, long rounds)
{
    public Move? Via => via;

    public Choice[] Choices => choices;

    public long Rounds => rounds;

    public int InputCount { get; } = via?.InputCount ?? 0;

    public int BetweenCount { get; } = via?.BetweenCount ?? 0;

    /// <summary>The hash of the state apart from the clocks.</summary>
    public UInt128 Timeless { get; init; }

    /// <summary>Null once no move from here is left to make.</summary>
    public Snapshot? Snapshot { get; set; }

    /// <summary>How many moves from here are in the queue.</summary>
    public int WaitingMoves { get; set; }

    /// <summary>For a first state: whether the initialize handlers made discrete draws.</summary>
    public bool IsDrawn { get; init; }
}
