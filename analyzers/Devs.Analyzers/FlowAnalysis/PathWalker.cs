using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>
/// Carries a state along every path through a frame and its callees. It skips the branches that known values rule out.
/// </summary>
/// <param name="code">The model.</param>
/// <param name="transfer">The states that an effect leads to from a given state.</param>
/// <param name="phaseOf">The value of <c>CurrentPhase</c> in a state, if it is known.</param>
internal sealed class PathWalker<TState>(
    ModelCode code,
    Func<TState, Effect, IEnumerable<TState>> transfer,
    Func<TState, object?> phaseOf
)
{
    const int MaxSteps = 20_000;

    readonly List<(Frame Frame, IOperation Condition)> undecidedBranches = [];
    int steps;

    /// <summary>False if some code could not be followed in order, so that a path may end in any state.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>
    /// Whether some path that was walked may be one that no run takes. Such a path may take contradictory branches of
    /// two tests of one variable, skip a loop that always runs, or match no case of a switch that always has a match.
    /// </summary>
    public bool MayHaveInfeasiblePaths => TestsOneNameTwice() || MaySkipLoopOrSwitch();

    /// <summary>The states in which the frame can return.</summary>
    public HashSet<TState> Walk(Frame frame, TState start)
    {
        var effects = frame.Effects.FindAll(effect => !effect.IsDeferred && IsRelevant(effect));
        var isStraightLine = !MayThrow(frame) && !effects.Exists(effect => effect.Operation.IsConditional(frame.Body));
        if (isStraightLine)
            return effects.Aggregate(new HashSet<TState> { start }, Apply);

        if (!effects.Exists(IsOutsideGraph) && frame.Body.Graph is { } graph)
            return WalkGraph(frame, graph, effects, start);

        IsComplete = false;
        return [start, .. effects.SelectMany(effect => Apply([start], effect))];
    }

    // The control flow graph has no edges into catch clauses, finally clauses or lambdas.
    static bool IsOutsideGraph(Effect effect) =>
        effect
            .Operation.Ancestors()
            .Any(ancestor =>
                ancestor is ITryOperation { Catches.IsEmpty: false } or IAnonymousFunctionOperation
                || ancestor.Syntax is FinallyClauseSyntax
                || ancestor.Syntax.Parent is FinallyClauseSyntax
            );

    static bool IsLoopOrSwitchWithoutDefault(IOperation operation)
    {
        if (operation is not ISwitchOperation statement)
            return operation is ILoopOperation;
        return !statement
            .Cases.SelectMany(section => section.Clauses)
            .Any(clause => clause.CaseKind == CaseKind.Default);
    }

    /// <summary>False for a call whose callee neither throws nor has a relevant effect.</summary>
    static bool IsRelevant(Effect effect) =>
        effect.Callee is not { } callee || MayThrow(callee) || callee.Effects.Exists(IsRelevant);

    static bool MayThrow(Frame frame) =>
        frame.Body.Operations.Exists(operation => operation is IThrowOperation || operation.NeverReturns());

    bool TestsOneNameTwice()
    {
        var conditions = undecidedBranches.Select(branch => branch.Condition.Syntax).Distinct();
        var names = conditions.SelectMany(condition => ConditionNames.IdentifiersIn(condition).Distinct()).ToList();
        return names.Count != names.Distinct().Count();
    }

    bool MaySkipLoopOrSwitch() =>
        undecidedBranches
            .Select(branch => branch.Frame)
            .Distinct()
            .SelectMany(frame => frame.Effects)
            .Any(effect => IsRelevant(effect) && effect.Operation.Ancestors().Any(IsLoopOrSwitchWithoutDefault));

    HashSet<TState> WalkGraph(Frame frame, ControlFlowGraph graph, List<Effect> effects, TState start)
    {
        HashSet<TState> exitStates = [];
        HashSet<(int Block, TState State)> seen = [];
        var pending = new Stack<(BasicBlock Block, TState State)>([(graph.Blocks[0], start)]);
        while (pending.Count != 0)
        {
            steps++;
            if (steps >= MaxSteps)
                break;

            var (block, entryState) = pending.Pop();
            if (block.Kind == BasicBlockKind.Exit)
                exitStates.Add(entryState);

            foreach (var state in RunBlock(block, effects, entryState))
            {
                foreach (var branch in Branches(frame, block, state))
                {
                    if (branch?.Destination is { } next && seen.Add((next.Ordinal, state)))
                        pending.Push((next, state));
                }
            }
        }

        IsComplete &= steps < MaxSteps;
        return exitStates;
    }

    HashSet<TState> RunBlock(BasicBlock block, List<Effect> effects, TState entryState)
    {
        HashSet<TState> states = [entryState];
        var statements = block.Operations.Append(block.BranchValue).OfType<IOperation>();
        foreach (var operation in statements.SelectMany(InEvaluationOrder))
        {
            // The graph's operations are copies, so an effect is recognised by its syntax.
            var effect = effects.Find(candidate =>
                candidate.Operation.Syntax == operation.Syntax && candidate.Operation.Kind == operation.Kind
            );
            if (operation.NeverReturns())
                states = [];
            else if (effect is not null)
                states = Apply(states, effect);
        }

        return states;
    }

    // Left to right, and operands before the operation that holds them.
    static IEnumerable<IOperation> InEvaluationOrder(IOperation statement) =>
        statement.DescendantsAndSelf().OrderBy(part => part.Syntax.Span.End).ThenBy(part => part.Syntax.Span.Length);

    HashSet<TState> Apply(HashSet<TState> states, Effect effect)
    {
        IsComplete &= effect.Kind != EffectKind.Opaque;
        if (effect.Callee is { } callee)
            return [.. states.SelectMany(state => Walk(callee, state))];
        return [.. states.SelectMany(state => transfer(state, effect))];
    }

    IEnumerable<ControlFlowBranch?> Branches(Frame frame, BasicBlock block, TState state)
    {
        if (block is not { ConditionKind: not ControlFlowConditionKind.None, BranchValue: { } condition })
            return [block.FallThroughSuccessor];

        var values = code.Values.Of(condition, frame, phaseOf(state)).Select(value => value.Constant).Distinct();
        if (values.ToList() is [bool isTrue])
        {
            var jumpsIfTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
            return [isTrue == jumpsIfTrue ? block.ConditionalSuccessor : block.FallThroughSuccessor];
        }

        undecidedBranches.Add((frame, condition));
        return [block.ConditionalSuccessor, block.FallThroughSuccessor];
    }
}
