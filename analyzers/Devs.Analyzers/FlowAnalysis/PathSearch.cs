using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Devs.Analyzers.FlowAnalysis;

/// <summary>
/// Looks for a path within one function, on which nothing throws. The graph's operations are copies of the original
/// ones, so the tests must recognise them by their syntax or their symbols.
/// </summary>
/// <param name="graph">The graph of the member.</param>
internal sealed class PathSearch(ControlFlowGraph graph)
{
    /// <summary>Whether a path that comes to this operation is one that is sought.</summary>
    public required Func<IOperation, bool> IsGoal { get; init; }

    /// <summary>Whether a path is given up at this operation.</summary>
    public required Func<IOperation, bool> IsBarrier { get; init; }

    /// <summary>Whether a path that returns from the function is one that is sought.</summary>
    public bool ReturnIsGoal { get; init; }

    /// <summary>Whether a condition is known to be true.</summary>
    public Func<IOperation, bool> IsTrue { get; init; } = _ => false;

    /// <summary>Whether a path leads from just after an original operation to a goal.</summary>
    public bool LeadsFrom(IOperation start) => LeadsFrom(start.Syntax, start.Kind, start);

    /// <summary>The same from an assignment or a declarator, in the function that holds an operation.</summary>
    public bool LeadsFromAssignment(SyntaxNode assignment, IOperation within) =>
        LeadsFrom(assignment, OperationKind.SimpleAssignment, within);

    static IEnumerable<IOperation> StepsOf(BasicBlock block) =>
        block.Operations.Append(block.BranchValue).OfType<IOperation>().SelectMany(OperandsFirst);

    static IEnumerable<IOperation> OperandsFirst(IOperation operation) =>
        operation.ChildOperations.SelectMany(OperandsFirst).Append(operation);

    static IEnumerable<ControlFlowGraph> AndNested(ControlFlowGraph outer)
    {
        var lambdas = outer.Blocks.SelectMany(StepsOf).OfType<IFlowAnonymousFunctionOperation>();
        return outer
            .LocalFunctions.Select(function => outer.GetLocalFunctionControlFlowGraph(function))
            .Concat(lambdas.Select(lambda => outer.GetAnonymousFunctionControlFlowGraph(lambda)))
            .SelectMany(AndNested)
            .Prepend(outer);
    }

    ControlFlowGraph? GraphOf(IOperation operation)
    {
        var function = operation.EnclosingFunction().Syntax;
        return AndNested(graph).FirstOrDefault(candidate => candidate.OriginalOperation.Syntax == function);
    }

    bool LeadsFrom(SyntaxNode syntax, OperationKind kind, IOperation within)
    {
        foreach (var block in GraphOf(within)?.Blocks ?? [])
        {
            var steps = StepsOf(block).ToList();
            var index = steps.FindIndex(step => step.Syntax == syntax && step.Kind == kind);
            if (index >= 0)
                return block.IsReachable && Search(block, steps.Skip(index + 1));
        }

        return false;
    }

    bool Search(BasicBlock first, IEnumerable<IOperation> firstSteps)
    {
        HashSet<BasicBlock> seen = [];
        var pending = new Stack<(BasicBlock Block, IEnumerable<IOperation> Steps)>([(first, firstSteps)]);
        while (pending.Count != 0)
        {
            var (block, steps) = pending.Pop();
            if (block.Kind == BasicBlockKind.Exit && ReturnIsGoal)
                return true;

            var stop = steps.FirstOrDefault(step => IsGoal(step) || IsBarrier(step));
            if (stop is not null && IsGoal(stop))
                return true;
            if (stop is not null)
                continue;

            foreach (var branch in BranchesOf(block))
            {
                if (branch?.Destination is { } next && !MeetsBarrierInFinally(branch) && seen.Add(next))
                    pending.Push((next, StepsOf(next)));
            }
        }

        return false;
    }

    IEnumerable<ControlFlowBranch?> BranchesOf(BasicBlock block)
    {
        if (block is not { ConditionKind: not ControlFlowConditionKind.None, BranchValue: { } condition })
            return [block.FallThroughSuccessor];

        var known = IsTrue(condition) ? true : condition.ConstantValue.Value as bool?;
        if (known is not { } value)
            return [block.ConditionalSuccessor, block.FallThroughSuccessor];

        var jumpsIfTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
        return [value == jumpsIfTrue ? block.ConditionalSuccessor : block.FallThroughSuccessor];
    }

    bool MeetsBarrierInFinally(ControlFlowBranch branch)
    {
        if (branch.FinallyRegions.IsEmpty)
            return false;

        var blocks = AndNested(graph).First(owner => owner.Blocks.Contains(branch.Source)).Blocks;
        return branch
            .FinallyRegions.SelectMany(region =>
                blocks.Take(region.LastBlockOrdinal + 1).Skip(region.FirstBlockOrdinal)
            )
            .SelectMany(StepsOf)
            .Any(IsBarrier);
    }
}
