using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using Devs.CommandLine;
using Devs.Files;

namespace Devs.Orleans;

/// <summary>A command line that makes one program a local run, a worker, or a run on workers.</summary>
[RequiresUnreferencedCode("Orleans and experiments use reflection.")]
[RequiresDynamicCode("Orleans and experiments use reflection.")]
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads take unrelated types.")]
public static class ClusterApp
{
    /// <summary>Does what the arguments say, and prints the results. <c>--help</c> lists them.</summary>
    /// <param name="args">The program's arguments.</param>
    /// <param name="experiment">The experiment.</param>
    /// <param name="siloMembership">See <see cref="WorkerOptions.Membership"/>.</param>
    /// <param name="clientMembership">See <see cref="ClientOptions.Membership"/>.</param>
    /// <returns>The exit code: 0, 1 for a fault or a failed replication, or 2 for wrong usage.</returns>
    public static int Run<TPoint, TModel>(
        string[] args,
        Experiment<TPoint, TModel> experiment,
        Action<ISiloBuilder>? siloMembership = null,
        Action<IClientBuilder>? clientMembership = null
    )
        where TPoint : notnull
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(experiment);
        var study = new Study(experiment.ResultsFile, RunStudy, experiment.StartWorkerAsync);
        return Run(args, study, siloMembership, clientMembership);

        async Task<Outcome> RunStudy(ClientOptions? cluster, CancellationToken stop)
        {
            var run = cluster is null ? experiment.RunAsync(stop) : experiment.RunOnClusterAsync(cluster, stop);
            var results = await run.ConfigureAwait(false);
            return new($"{results}", results.WriteCsv, page => results.WriteHtml(page), results.Failures.Count == 0);
        }
    }

    /// <summary>The same command line for an optimization.</summary>
    /// <param name="args">The program's arguments.</param>
    /// <param name="optimization">The optimization.</param>
    /// <param name="siloMembership">See <see cref="WorkerOptions.Membership"/>.</param>
    /// <param name="clientMembership">See <see cref="ClientOptions.Membership"/>.</param>
    /// <returns>
    /// The exit code: 0, 1 for a fault, a failed run or no design to recommend, or 2 for wrong usage.
    /// </returns>
    public static int Run<TModel>(
        string[] args,
        Optimization<TModel> optimization,
        Action<ISiloBuilder>? siloMembership = null,
        Action<IClientBuilder>? clientMembership = null
    )
        where TModel : class
    {
        ArgumentNullException.ThrowIfNull(optimization);
        var study = new Study(optimization.ResultsFile, RunStudy, optimization.StartWorkerAsync);
        return Run(args, study, siloMembership, clientMembership);

        async Task<Outcome> RunStudy(ClientOptions? cluster, CancellationToken stop)
        {
            var run = cluster is null ? optimization.RunAsync(stop) : optimization.RunOnClusterAsync(cluster, stop);
            var results = await run.ConfigureAwait(false);
            var isSuccess = results.HasBest && results.Failures.Count == 0;
            return new($"{results}", results.WriteCsv, page => results.WriteHtml(page), isSuccess);
        }
    }

    static int Run(
        string[] args,
        Study study,
        Action<ISiloBuilder>? siloMembership,
        Action<IClientBuilder>? clientMembership
    )
    {
        using var encoding = Utf8Output.OfProcess();
        var interruption = new Interruption();
        using var signals = new Signals(interruption);
        var stop = interruption.Token;

        var arguments = new ClusterArguments();
        arguments.Top.SetAction(parsed => WhileRead(RunHere, parsed));
        arguments.Run.SetAction(parsed => WhileRead(RunOnWorkers, parsed));
        arguments.Worker.SetAction(parsed => WhileRead(Serve, parsed));
        return CommandRunner.Run(arguments.Top, args, Console.Out, Console.Error);

        // A command ends when its output is closed, unless its results go to files too.
        int WhileRead(Func<ParseResult, Task<int>> command, ParseResult parsed)
        {
            var writesFiles = parsed.GetValue(arguments.Csv) is not null || parsed.GetValue(arguments.Html) is not null;
            using var watch = writesFiles ? null : new OutputWatch(OutputPipe.IsClosed, interruption, Console.Error);
            return Await(command, parsed);
        }

        async Task<int> RunHere(ParseResult parsed)
        {
            arguments.CheckFiles(parsed, study.ResultsFile);
            var results = await study.Run(null, stop).ConfigureAwait(false);
            return Report(results, parsed);
        }

        async Task<int> RunOnWorkers(ParseResult parsed)
        {
            arguments.CheckFiles(parsed, study.ResultsFile);
            var options = arguments.ReadClientOptions(parsed, clientMembership);
            var results = await study.Run(options, stop).ConfigureAwait(false);
            return Report(results, parsed);
        }

        async Task<int> Serve(ParseResult parsed)
        {
            var options = arguments.ReadWorkerOptions(parsed, siloMembership);
            var worker = await study.StartWorker(options, stop).ConfigureAwait(false);
            await using (worker.ConfigureAwait(false))
            {
                Console.WriteLine($"The worker listens on {options.Listen}.");
                await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            return ExitCode.Success;
        }

        int Report(Outcome results, ParseResult parsed)
        {
            Console.WriteLine(results.Text);
            List<Action> writes = [];
            if (parsed.GetValue(arguments.Csv) is { } table)
                writes.Add(() => results.WriteCsv(table));
            if (parsed.GetValue(arguments.Html) is { } page)
                writes.Add(() => results.WriteHtml(page));
            WholeFile.WriteEach(writes);
            return results.IsSuccess ? ExitCode.Success : ExitCode.Fault;
        }
    }

    // The command runner prints an InvalidDataException as one line, with no stack trace.
    static int Await(Func<ParseResult, Task<int>> command, ParseResult parsed)
    {
        try
        {
            return command(parsed).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException fault)
        {
            throw new InvalidDataException("The experiment was interrupted.", fault);
        }
        catch (Exception fault) when (fault is ClusterException or InvalidOperationException)
        {
            throw new InvalidDataException(fault.Message, fault);
        }
    }

    /// <summary>
    /// An experiment or an optimization. It runs on this machine if it gets no options for a cluster.
    /// </summary>
    sealed record Study(
        string? ResultsFile,
        Func<ClientOptions?, CancellationToken, Task<Outcome>> Run,
        Func<WorkerOptions, CancellationToken, Task<IAsyncDisposable>> StartWorker
    );

    sealed record Outcome(string Text, Action<string> WriteCsv, Action<string> WriteHtml, bool IsSuccess);
}
