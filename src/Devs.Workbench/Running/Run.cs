using System.Collections.Concurrent;
using System.Diagnostics;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

/// <summary>One run, from the build to the end of its process. Whatever the model does, it has a state to show.</summary>
internal sealed class Run : IAsyncDisposable
{
    const string Silent = "The model does not answer. It may be in an endless loop. Wait for it, or stop the run.";

    static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    // A busy computer takes seconds to start the process, and a large model to be created.
    static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(30);
    static readonly TimeSpan WatchGap = TimeSpan.FromMilliseconds(250);

    readonly Lock gate = new();
    readonly Action announce;
    readonly CancellationTokenSource ending = new();
    readonly ConcurrentDictionary<long, TaskCompletionSource<Notice>> questions = [];
    readonly PrintedLines printed = new();
    readonly Task life;
    TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    ChildProcess? child;
    Notice standing = new() { Status = RunStatus.Building };
    long silentSince;
    long lastQuestion;

    /// <param name="id">Its name in the routes.</param>
    /// <param name="request">What to run.</param>
    /// <param name="project">Where.</param>
    /// <param name="builder">Builds the project.</param>
    /// <param name="announce">Is called after each change of <see cref="State"/>.</param>
    public Run(string id, RunRequest request, OpenProject project, ProjectBuilder builder, Action announce)
    {
        this.announce = announce;
        State = new(id, request.Model!, RunStatus.Building, Version: 1);
        life = Task.Run(() => Live(request, project, builder));
    }

    public string Id => State.Id;

    public RunState State { get; private set; }

    /// <summary>Gives the state when the run rests, or as it is when patience runs out.</summary>
    public async Task<RunState> WhenResting(TimeSpan patience, CancellationToken aborted)
    {
        try
        {
            using var waiting = CancellationTokenSource.CreateLinkedTokenSource(aborted);
            waiting.CancelAfter(patience);
            return patience == TimeSpan.Zero ? State : await When(state => state.IsResting, waiting.Token);
        }
        catch (OperationCanceledException)
        {
            return State;
        }
    }

    /// <summary>Waits for the build, and then for the child's answer.</summary>
    /// <param name="command">Null asks for the outputs.</param>
    /// <param name="aborted">Ends the waiting, but does not take the command back.</param>
    public async Task<Notice> Ask(RunCommand? command, CancellationToken aborted)
    {
        var state = await When(state => state.Status != RunStatus.Building, aborted);
        var number = Interlocked.Increment(ref lastQuestion);
        var answer = new TaskCompletionSource<Notice>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            state = State;
            if (state.Status is RunStatus.Stuck or RunStatus.Dead)
                throw new ApiException(409, state.Error!);
            if (!IsOwingNotice)
                silentSince = Stopwatch.GetTimestamp();
            questions[number] = answer;
            child!.Send(new Question(number, command));
        }

        var notice = await answer.Task.WaitAsync(aborted);
        return notice.Refusal is { } refusal ? throw new ApiException(notice.IsConflict ? 409 : 400, refusal) : notice;
    }

    public async ValueTask DisposeAsync()
    {
        await ending.CancelAsync();
        await life;
        ending.Dispose();
    }

    /// <summary>A child that rests is rightly silent.</summary>
    bool IsOwingNotice => standing.Status is RunStatus.Building or RunStatus.Running || !questions.IsEmpty;

    async Task<RunState> When(Func<RunState, bool> condition, CancellationToken cancellation)
    {
        while (true)
        {
            Task next;
            lock (gate)
            {
                if (condition(State))
                    return State;
                next = changed.Task;
            }

            await next.WaitAsync(cancellation);
        }
    }

    async Task Live(RunRequest request, OpenProject project, ProjectBuilder builder)
    {
        string cause;
        try
        {
            using var built = request.CdppFile is null ? await builder.Build(ending.Token) : null;
            await using var process = new ChildProcess(project.Folder, built?.Assembly, printed);
            process.Send(request);
            lock (gate)
            {
                child = process;
                silentSince = Stopwatch.GetTimestamp();
            }

            using var watch = new Timer(_ => Watch(), null, WatchGap, WatchGap);
            var exitCode = await process.Listen(Hear, ending.Token);
            cause = standing.Status == RunStatus.Dead ? standing.Error! : printed.Obituary(exitCode);
        }
        catch (OperationCanceledException)
        {
            cause = "The run has been deleted.";
        }
        catch (Exception fault)
        {
            // Nobody awaits this task for its result, so every failure must become the run's state.
            cause = fault.Message;
        }

        Update(() => Stand(new() { Status = RunStatus.Dead, Error = cause }));
    }

    void Hear(Notice notice)
    {
        lock (gate)
            silentSince = Stopwatch.GetTimestamp();

        if (notice.Status is not null)
            Update(() => Stand(notice));
        else if (State.Status == RunStatus.Stuck)
            Update(() => Stand(standing));
        if (notice.Answers is { } number && questions.TryRemove(number, out var question))
            question.TrySetResult(notice);
    }

    void Watch()
    {
        if (IsNewlyStuck())
            Update(() => IsNewlyStuck() ? GiveUp(State with { Status = RunStatus.Stuck, Error = Silent }) : State);
        else if (printed.HasNews)
            Update(() => State);
    }

    bool IsNewlyStuck()
    {
        lock (gate)
        {
            var patience = standing.Status == RunStatus.Building ? LongestStart : LongestSilence;
            return State.Status is not (RunStatus.Stuck or RunStatus.Dead)
                && IsOwingNotice
                && Stopwatch.GetElapsedTime(silentSince) > patience;
        }
    }

    RunState Stand(Notice notice)
    {
        standing = notice;
        var state = State with { Status = notice.Status!, Error = notice.Error, Frame = notice.Frame ?? State.Frame };
        return state.Status == RunStatus.Dead ? GiveUp(state) : state;
    }

    /// <summary>
    /// Refuses the open questions. They stay listed, since a child that recovers still owes their answers.
    /// </summary>
    RunState GiveUp(RunState state)
    {
        foreach (var question in questions.Values)
            question.TrySetResult(new() { Refusal = state.Error, IsConflict = true });
        return state;
    }

    void Update(Func<RunState> change)
    {
        lock (gate)
        {
            State = change() with { Version = State.Version + 1, Console = printed.Read() };
            changed.SetResult();
            changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }

        announce();
    }
}
