using Devs.Analyzers.State;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Devs.Analyzers.Rules;

/// <summary>Finds what makes two runs with one seed differ.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RepeatabilityAnalyzer() : ModelAnalyzer(Descriptors.Unrepeatable)
{
    const int MaxBodiesFollowed = 32;
    const string ReadsClock = "reads the wall clock; use Now, the simulation time";
    const string UsesUnseededRandom = "draws from a shared or unseeded random source; use the model's Rng";
    const string StartsAsyncWork = "starts asynchronous work; a handler does all its work before it returns";
    const string Sleeps = "sleeps, which passes no simulation time; enter a phase with that duration";
    const string StartsAsyncWorkInProcessModel =
        "starts asynchronous work; write an async SimTask method, and Start it";
    const string SleepsInProcessModel = "sleeps, which passes no simulation time; let a process await Hold";

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        base.Initialize(context);
        context.RegisterOperationAction(CheckGivenFunctions, OperationKind.ObjectCreation, OperationKind.Invocation);
        context.RegisterSymbolAction(CheckRule, SymbolKind.NamedType);
    }

    private protected override IEnumerable<DiagnosticInfo> Check(ModelCode code) =>
        code.EntryPoints.SelectMany(entryPoint => CheckEntryPoint(code, entryPoint));

    static void CheckGivenFunctions(OperationAnalysisContext context)
    {
        if (context.Operation.CalledMethod() is not { } method)
            return;

        foreach (var (input, value) in context.Operation.Inputs())
        {
            if (value.Type?.TypeKind != TypeKind.Delegate || !IsCalledDuringRun(method, input))
                continue;

            var isTranslation = !input.ContainingType.IsStock();
            var source = isTranslation ? "the sender's Rng" : "the random stream that the function is handed";
            var operations = value.WithoutConversions().DescendantsAndSelf();
            foreach (var (operation, problem) in FindProblemsOutsideModel(context.Compilation, operations))
            {
                var message = $"the function given as '{input.Name}' {problem.Replace("the model's Rng", source)}";
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.Unrepeatable, operation.Place(), message));
            }
        }
    }

    // A stock model calls its functions from its handlers, and a coupling its translation for each message.
    static bool IsCalledDuringRun(IMethodSymbol method, ISymbol input)
    {
        if (method is { Name: "Couple", ContainingType.Name: "CoupledModel" })
            return true;

        var createsModel = method.MethodKind == MethodKind.Constructor && method.ContainingType.IsModel();
        return input.ContainingType.IsStock() && (createsModel || method.ContainingType.IsStock("Signature"));
    }

    static void CheckRule(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (var contract in type.AllInterfaces)
        {
            if (SubjectOfRule(contract) is not { } subject)
                continue;

            var bodies = new Bodies(context.Compilation);
            var operations = contract
                .GetMembers()
                .Select(type.FindImplementationForInterfaceMember)
                .Where(method => type.IsSameAs(method?.ContainingType))
                .SelectMany(method => bodies.Of(method)?.Operations ?? []);
            foreach (var (operation, problem) in FindProblemsOutsideModel(context.Compilation, operations))
            {
                var advice = problem.Replace("the model's Rng", $"the {subject}'s Rng");
                var message = $"the {subject} rule {type.Name} {advice}";
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.Unrepeatable, operation.Place(), message));
            }
        }
    }

    /// <summary>What an interface is the rule of, or null if it is no rule.</summary>
    static string? SubjectOfRule(INamedTypeSymbol contract)
    {
        if (contract.IsDevsType("ICellRule") || contract.IsDevsType("ICellInputRule"))
            return "cell";
        return contract.IsDevsType("IMemberRule") ? "member" : null;
    }

    static IEnumerable<(IOperation Operation, string Problem)> FindProblemsOutsideModel(
        Compilation compilation,
        IEnumerable<IOperation> operations
    )
    {
        var bodies = new Bodies(compilation);
        List<IOperation> reported = [];
        foreach (var operation in operations)
        {
            if (operation.Ancestors().Any(reported.Contains))
                continue;
            if (FindProblemOutsideModel(bodies, operation, visited: []) is not { } problem)
                continue;

            reported.Add(operation);
            yield return (operation, problem);
        }
    }

    /// <summary>What is wrong with an operation, or with the code of this project that it calls.</summary>
    static string? FindProblemOutsideModel(Bodies bodies, IOperation operation, HashSet<ISymbol> visited)
    {
        if (operation is ILocalReferenceOperation { Local: var local } && local.Type.IsRandom())
            return DeclaredValueOf(local, operation) is { } value && IsUnseeded(value) ? UsesUnseededRandom : null;

        var changed = Mutations.TargetOf(operation).AndReceivers().LastOrDefault().ReferencedSymbol();
        if (changed is { IsStatic: true, DeclaringSyntaxReferences.IsEmpty: false })
            return $"changes the static '{changed.Name}', which other models and runs share; keep it in a model";

        var symbol = operation.CalledMethod() ?? operation.ReferencedSymbol();
        if (symbol is null or IParameterSymbol or { ContainingType: null })
            return null;
        if (symbol.DeclaringSyntaxReferences.IsEmpty)
            return FindFrameworkProblem(symbol, operation);
        if (operation is IMemberReferenceOperation && operation.Type.IsRandom())
            return IsSharedOrUnseeded(bodies, symbol) ? UsesUnseededRandom : null;

        if (
            visited.Count == MaxBodiesFollowed
            || CodeOf(bodies, symbol, operation) is not { } code
            || !visited.Add(symbol)
        )
            return null;
        return code.Select(inner => FindProblemOutsideModel(bodies, inner, visited))
            .FirstOrDefault(problem => problem is not null);
    }

    /// <summary>The code of a method or a property, or of the only function that a variable is given.</summary>
    static IEnumerable<IOperation>? CodeOf(Bodies bodies, ISymbol symbol, IOperation use)
    {
        if (symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        {
            // One among top-level statements belongs to no member that has a body.
            var locals = use.Root().Descendants().OfType<ILocalFunctionOperation>();
            return locals.FirstOrDefault(local => local.Symbol.IsSameAs(symbol.OriginalDefinition))?.Descendants();
        }
        if (bodies.Of((symbol as IPropertySymbol)?.GetMethod ?? symbol as IMethodSymbol) is { } body)
            return body.Operations;
        if (use.Type?.TypeKind != TypeKind.Delegate)
            return null;

        IOperation? function = null;
        if (symbol is ILocalSymbol variable && !IsReassigned(variable, use.Root()))
            function = DeclaredValueOf(variable, use);
        else if (bodies.AssignmentsTo(symbol) is [var only])
            function = only.Value;
        return (function?.WithoutConversions() as IDelegateCreationOperation)?.Descendants();
    }

    static bool IsReassigned(ILocalSymbol local, IOperation scope) =>
        scope.Descendants().Any(operation => local.IsSameAs(operation.ReferencedSymbol()) && operation.IsWritten());

    static IOperation? DeclaredValueOf(ILocalSymbol local, IOperation use) =>
        local.DeclaringSyntaxReferences is [var declaration]
        && declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
        && initializer.SyntaxTree == use.SemanticModel?.SyntaxTree
            ? (use.SemanticModel.GetOperation(initializer) as IVariableInitializerOperation)?.Value
            : null;

    static IEnumerable<DiagnosticInfo> CheckEntryPoint(ModelCode code, EntryPoint entryPoint)
    {
        if (entryPoint.Method is IMethodSymbol { IsAsync: true } && !entryPoint.IsProcess)
        {
            var message = Describe(code, entryPoint, StartsAsyncWork);
            return [new(Descriptors.Unrepeatable, entryPoint.Method.Place(), message)];
        }
        return entryPoint.Frame.AndCallees().SelectMany(frame => CheckFrame(code, entryPoint, frame));
    }

    static IEnumerable<DiagnosticInfo> CheckFrame(ModelCode code, EntryPoint entryPoint, Frame frame)
    {
        List<IOperation> reported = [];
        foreach (var operation in frame.Body.Operations)
        {
            if (FindProblem(code, operation, frame) is not { } problem || operation.Ancestors().Any(reported.Contains))
                continue;
            if (code.ReportingSite(operation, frame) is not { } site)
                continue;

            // What a process awaits has a rule of its own.
            if (
                operation.Parent is IAwaitOperation
                && frame.Body.Owner.IsAsyncSimTask()
                && operation.EnclosingLambda() is null
            )
                continue;

            reported.Add(operation);
            var hasRng = site == operation && frame.RunsOnModel && !code.Model.IsCoupled;
            var canUseRng = hasRng && problem == UsesUnseededRandom && IsReceiverOfSimpleDraw(operation);
            yield return new(Descriptors.Unrepeatable, site.Place(), Describe(code, entryPoint, problem))
            {
                CodeFix = canUseRng ? new(CodeFixKind.UseRng) : null,
            };
        }
    }

    static string Describe(ModelCode code, EntryPoint entryPoint, string problem)
    {
        var runsProcesses = code.Model.Has(ModelTraits.RunsProcesses);
        var advice = problem switch
        {
            Sleeps when runsProcesses => SleepsInProcessModel,
            StartsAsyncWork when runsProcesses => StartsAsyncWorkInProcessModel,
            _ => problem,
        };
        return $"'{entryPoint.Name}' {advice}";
    }

    static bool IsReceiverOfSimpleDraw(IOperation operation) =>
        operation.Parent is IInvocationOperation call
        && call.Instance == operation
        && call.TargetMethod is { Name: "NextDouble" } or { Name: "Next", Parameters.Length: 1 or 2 };

    static string? FindProblem(ModelCode code, IOperation operation, Frame frame)
    {
        var member = operation.CalledMethod() ?? (operation as IMemberReferenceOperation)?.Member;
        if (member?.ContainingType is null)
            return null;

        if (!code.IsInSource(member))
            return FindFrameworkProblem(member, operation) ?? FindMutableStatic(code, operation, frame, member);
        if (operation is IMemberReferenceOperation && operation.Type.IsRandom())
            return IsSharedOrUnseeded(code.Bodies, member) ? UsesUnseededRandom : null;
        return FindMutableStatic(code, operation, frame, member);
    }

    static bool IsSharedOrUnseeded(Bodies bodies, ISymbol member) =>
        member.IsStatic || bodies.AssignmentsTo(member)?.Exists(assignment => IsUnseeded(assignment.Value)) == true;

    static string? FindMutableStatic(ModelCode code, IOperation operation, Frame frame, ISymbol member)
    {
        ISymbol? used = null;
        if (Mutations.TargetOf(operation) is not null)
            used = Mutations.ChangedMember(code, operation, frame);
        else if (IsMutableStatic(code, member))
            used = member;

        if (used is not { IsStatic: true } || !code.IsInSource(used))
            return null;
        return $"uses the mutable static '{used.Name}', which other models and runs share; "
            + "keep it in a field of the model, or make it readonly";
    }

    static bool IsUnseeded(IOperation value) =>
        value.WithoutConversions()
            is IObjectCreationOperation { Arguments.IsEmpty: true, Type.Name: "Random" }
                or IPropertyReferenceOperation { Property: { Name: "Shared", ContainingType.Name: "Random" } };

    static string? FindFrameworkProblem(ISymbol member, IOperation operation)
    {
        if (!member.ContainingType.IsFramework())
            return null;

        return (member.ContainingType.Name, member.Name) switch
        {
            ("DateTime" or "DateTimeOffset", "Now" or "UtcNow" or "Today") => ReadsClock,
            ("Environment", "TickCount" or "TickCount64") => ReadsClock,
            ("TimeProvider", "System") => ReadsClock,
            ("Stopwatch", "GetTimestamp" or "GetElapsedTime") => ReadsClock,
            ("Stopwatch", "Elapsed" or "ElapsedTicks" or "ElapsedMilliseconds") => ReadsClock,
            ("Random", "Shared" or ".ctor") when IsUnseeded(operation) => UsesUnseededRandom,
            ("Guid", "NewGuid" or "CreateVersion7") => UsesUnseededRandom,
            ("RandomNumberGenerator", _) => UsesUnseededRandom,
            ("Thread", "Sleep") or ("Task", "Delay") => Sleeps,
            ("Task", "Run" or "Yield") => StartsAsyncWork,
            ("TaskFactory", "StartNew") => StartsAsyncWork,
            ("ThreadPool", "QueueUserWorkItem" or "UnsafeQueueUserWorkItem") => StartsAsyncWork,
            ("Thread" or "Timer", ".ctor") => StartsAsyncWork,
            ("Parallel", _) => StartsAsyncWork,
            _ => null,
        };
    }

    static bool IsMutableStatic(ModelCode code, ISymbol member)
    {
        var isSettable =
            member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { SetMethod: not null };
        if (!member.IsStatic || !isSettable || !code.IsInSource(member))
            return false;

        var setter = (member as IPropertySymbol)?.SetMethod ?? member;
        if (setter.DeclaredAccessibility != Accessibility.Private)
            return true;

        // A private static is as good as constant if only its initializer, a static constructor or ??= sets it.
        return code
            .Bodies.In(member.ContainingType)
            .Where(body => body.Owner is not IMethodSymbol { MethodKind: MethodKind.StaticConstructor })
            .SelectMany(body => body.Operations)
            .Select(operation => Mutations.TargetOf(operation).ReferencedSymbol())
            .Any(target => member.OriginalDefinition.IsSameAs(target?.OriginalDefinition));
    }
}
