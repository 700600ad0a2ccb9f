using System.ComponentModel;
using Devs.Processes;

namespace Devs.CompilerServices;

/// <summary>The steps of a process model's transitions, between which generated code calls the handlers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProcessCalls
{
    /// <summary>Begins a transition.</summary>
    public static void Enter(ProcessModel model) => model.Scheduler.Enter();

    /// <summary>Ends a transition, also after a fault.</summary>
    public static void Leave(ProcessModel model) => model.Scheduler.Leave();

    /// <summary>Begins the initial state. Processes first run in the round that follows.</summary>
    public static void Initialize(ProcessModel model) => model.Scheduler.Initialize();

    /// <summary>Has the messages of a port kept for <c>Receive</c>.</summary>
    public static void OpenInbox<T>(ProcessModel model, InPort<T> port) => model.Scheduler.OpenInbox(port);

    /// <summary>Keeps a message for <c>Receive</c>.</summary>
    public static void Keep<T>(ProcessModel model, InPort<T> port, T message) =>
        model.Scheduler.InboxOf(port, default).Add(model.Scheduler, message);

    /// <summary>Starts a process.</summary>
    public static void Start(ProcessModel model, SimTask task) => model.Scheduler.Start(task);

    /// <summary>Starts a process for a message, which a trace shows.</summary>
    public static void Start<T>(ProcessModel model, SimTask task, in T message)
    {
        model.Scheduler.Journal?.ExpectStart(message);
        model.Scheduler.Start(task);
    }

    /// <summary>Steps 1 and 2 of an instant: schedules and timers, and the processes that they make ready.</summary>
    public static void RingTimers(ProcessModel model)
    {
        var scheduler = model.Scheduler;
        scheduler.RingTimers();

        // The messages come next, and what they start must find every capacity up to date.
        if (scheduler.AreSchedulesPaused)
            scheduler.WakeSchedules();
    }

    /// <summary>Runs all that is left of the instant.</summary>
    /// <returns>The tick of the earliest timer.</returns>
    public static ulong Settle(ProcessModel model) => model.Scheduler.Settle();

    /// <summary>Runs a later instant, which the model has gone straight on to.</summary>
    /// <inheritdoc cref="Settle" path="/returns"/>
    public static ulong SettleNext(ProcessModel model)
    {
        model.Scheduler.ReadClock();
        return model.Scheduler.Settle();
    }
}
