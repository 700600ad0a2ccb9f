namespace Devs.Processes;

/// <summary>Marks a method of a <see cref="ProcessModel"/> that is started as a process.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class ProcessAttribute : Attribute
{
    /// <summary>The process starts when the model joins the run, in declaration order.</summary>
    public ProcessAttribute() { }

    /// <summary>A process starts for each message on a port, and is given the message.</summary>
    public ProcessAttribute(string port) => Port = port;

    /// <summary>The port whose messages start it, if there is one.</summary>
    public string? Port { get; }
}
