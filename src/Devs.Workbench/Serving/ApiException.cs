namespace Devs.Workbench.Serving;

/// <summary>A refusal of a request. The client gets the status, and the message as <c>{"error": "..."}</c>.</summary>
internal sealed class ApiException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}
