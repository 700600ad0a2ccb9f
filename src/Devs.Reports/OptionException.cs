namespace Devs.Reports;

/// <summary>An option that does not fit the model or the trace. Its message is fit for a user.</summary>
internal sealed class OptionException(string message) : ArgumentException(message);
