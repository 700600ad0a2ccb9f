using System.Diagnostics.CodeAnalysis;
using Devs.Inspection;

namespace Devs.Processes;

// What traces and the debugger read.
[SuppressMessage("Design", "CA1033", Justification = "A visible member could clash with one of the user's.")]
public abstract partial class ProcessModel : IProcessModel
{
    int IProcessModel.ProcessCount => Scheduler.AliveCount;

    event Action<ProcessStep, object?>? IProcessModel.Stepped
    {
        add
        {
            Scheduler.Journal ??= new(Scheduler);
            Scheduler.Journal.Watchers += value;
        }
        remove
        {
            Scheduler.Journal?.Watchers -= value;
            if (Scheduler.Journal is { Watchers: null })
                Scheduler.Journal = null;
        }
    }

    IReadOnlyList<ProcessStatus> IProcessModel.ListProcesses() => ProcessListing.ListProcesses(this);
}
