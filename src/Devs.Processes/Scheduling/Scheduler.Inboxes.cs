using Devs.Inspection;

namespace Devs.Processes;

// The messages that wait for Receive.
internal sealed partial class Scheduler
{
    readonly Dictionary<DevsPort, ProcessPart> inboxes = [];

    public void OpenInbox<T>(InPort<T> port) => inboxes[port] = new Store<T> { Name = $"port {port.Inspect().Name}" };

    public Store<T> InboxOf<T>(InPort<T> port, Site site)
    {
        if (inboxes.TryGetValue(port, out var inbox))
            return (Store<T>)inbox;

        throw new ModelFaultException(
            port.Inspect().Owner == Model
                ? $"the messages of {port} go to its handler, and are not kept; name the port in the call of Receive{site}"
                : $"a process can only receive from its own model's ports, and {port} is another's{site}"
        );
    }
}
