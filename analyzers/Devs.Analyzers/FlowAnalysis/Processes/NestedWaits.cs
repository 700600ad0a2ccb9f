namespace Devs.Analyzers.FlowAnalysis;

/// <summary>A process that a model starts.</summary>
/// <param name="Frame">Its method.</param>
/// <param name="IsUnbounded">Whether any number of them may be alive at once.</param>
internal sealed record StartedProcess(Frame Frame, bool IsUnbounded);

/// <summary>A call of <c>Seize</c> or <c>Use</c> on one of the model's resources.</summary>
internal sealed record ResourceRequest(ISymbol Resource, IOperation Call, Frame Frame);

/// <summary>A request that a process never gives up, and makes while it holds others.</summary>
internal sealed record NestedWait(StartedProcess Process, ResourceRequest Request, List<ResourceRequest> Held);

/// <summary>Finds what each process waits for while it holds a claim, through all the methods that it awaits.</summary>
internal static class NestedWaits
{
    public static IEnumerable<NestedWait> Of(ModelCode code) =>
        ProcessesOf(code).SelectMany(process => Find(code, process, process.Frame, heldByCallers: []));

    static IEnumerable<StartedProcess> ProcessesOf(ModelCode code)
    {
        foreach (var entryPoint in code.EntryPoints)
        {
            var runsForEachMessage = entryPoint.Kind == HandlerKind.External;
            if (entryPoint.IsProcess)
                yield return new(entryPoint.Frame, runsForEachMessage);

            foreach (
                var frame in entryPoint.Frames.Where(frame => frame.Call?.Consumer().ProcessMethodName() == "Start")
            )
            {
                var isInLoop = frame.AndCallers().Any(outer => outer.Call?.IsInWaitingLoop() == true);
                yield return new(frame, runsForEachMessage || isInLoop);
            }
        }
    }

    static IEnumerable<NestedWait> Find(
        ModelCode code,
        StartedProcess process,
        Frame frame,
        List<ResourceRequest> heldByCallers
    )
    {
        foreach (var call in frame.Body.Operations.OfType<IInvocationOperation>().Where(IsWaitedFor))
        {
            List<ResourceRequest> held = [.. heldByCallers, .. HeldAt(code, call, frame)];
            if (held.Count != 0 && RequestOf(code, call, frame) is { } request && NeverGivesUp(call))
                yield return new(process, request, held);

            if (frame.Effects.Find(effect => effect.Operation == call)?.Callee is not { } callee)
                continue;

            foreach (var wait in Find(code, process, callee, held))
                yield return wait;
        }
    }

    // A task in Any may be cancelled by another, and one that is started is a process of its own.
    static bool IsWaitedFor(IOperation task)
    {
        if (!task.Type.IsSimTask() || task.EnclosingLambda() is not null)
            return false;

        return task.Consumer() switch
        {
            IAwaitOperation => true,
            IInvocationOperation group => group.TargetMethod.Name == "All" && IsWaitedFor(group),
            _ => task.Ancestors().FirstOrDefault(outer => outer is not IConversionOperation) is IReturnOperation,
        };
    }

    static bool NeverGivesUp(IOperation request) =>
        request.ArgumentNamed("patience")?.ConstantValue.Value is double.PositiveInfinity
        && request.ArgumentNamed("preempt")?.ConstantValue.Value is false;

    static ResourceRequest? RequestOf(ModelCode code, IOperation call, Frame frame) =>
        call.ProcessMethodName() is "Seize" or "Use"
        && PartCapacities.MemberOf(code, call.Receiver(), frame) is { } resource
            ? new(resource, call, frame)
            : null;

    static IEnumerable<ResourceRequest> HeldAt(ModelCode code, IOperation place, Frame frame) =>
        frame
            .Body.Operations.OfType<IAwaitOperation>()
            .Where(wait => wait.Operation.ProcessMethodName() == "Seize" && IsHeldAt(wait, place))
            .Select(wait => RequestOf(code, wait.Operation, frame))
            .OfType<ResourceRequest>();

    /// <summary>Whether a place lies in the scope of a claim, before anything that may release it.</summary>
    static bool IsHeldAt(IAwaitOperation seize, IOperation place)
    {
        var position = place.Syntax.SpanStart;
        var scope = seize
            .Ancestors()
            .FirstOrDefault(outer => outer is IUsingOperation or IBlockOperation or ISwitchCaseOperation);
        if (scope is null || position < seize.Syntax.Span.End || !scope.Syntax.Span.Contains(position))
            return false;
        if (seize.Parent?.Parent is not IVariableDeclaratorOperation { Symbol: var claim })
            return scope is IUsingOperation statement && statement.Resources.WithoutConversions() == seize;

        // If its patience may have run out, the process holds nothing in some branch of a test of the claim.
        var mentions = scope.Descendants().Where(part => claim.IsSameAs(part.ReferencedSymbol()));
        return mentions.All(mention => mention.Syntax.SpanStart > position || IsTestBefore(mention, position));
    }

    static bool IsTestBefore(IOperation mention, int position) =>
        mention.Parent is IPropertyReferenceOperation
        && mention.Ancestors().OfType<IConditionalOperation>().FirstOrDefault() is { } test
        && test.Condition is IUnaryOperation { OperatorKind: UnaryOperatorKind.Not }
        && test.Syntax.Span.End <= position;
}
