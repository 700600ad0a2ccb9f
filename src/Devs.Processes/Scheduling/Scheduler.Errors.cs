using System.Runtime.ExceptionServices;

namespace Devs.Processes;

// Exceptions on their way from a task to the frame that awaits it. None is left when a transition ends.
internal sealed partial class Scheduler
{
    [Transient]
    Dictionary<TaskNode, Exception>? errors;

    [Transient]
    ModelFaultException? deferredFault;

    public void SetError(TaskNode task, Exception error)
    {
        errors ??= [];
        errors[task] = error;
        task.Outcome = Outcome.Faulted;
    }

    public Exception? TakeError(TaskNode task) =>
        errors is not null && errors.Remove(task, out var error) ? error : null;

    public bool IsInterrupted(TaskNode task) => errors?.GetValueOrDefault(task) is InterruptedException;

    /// <summary>Throws what a task has ended with.</summary>
    public void Rethrow(TaskNode task) => ExceptionDispatchInfo.Throw(TakeError(task) ?? new CancelledException());

    /// <summary>
    /// Fails the run at the end of the transition. An exception from an awaiter would end the whole program instead.
    /// </summary>
    public void RefuseForeignMethod(TaskNode task) =>
        deferredFault ??= new(
            $"a method that does not return a SimTask has awaited one{(task as Wait)?.Site}, and would never go on; "
                + "declare it async SimTask"
        );

    /// <summary>The fault of using something of this model's from another model, or between rounds.</summary>
    public ModelFaultException RefuseOutsider(string what)
    {
        var user = Current is { } other ? $", and {other.Model.ModelPath} cannot use it too" : "";
        return new(
            $"{what} belongs to {Model.ModelPath}{user}; only that model's own handlers and processes may use it, "
                + "so send the model a message"
        );
    }
}
