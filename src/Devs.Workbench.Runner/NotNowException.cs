namespace Devs.Workbench.Runner;

/// <summary>
/// Refuses what is well put, but cannot be done where the run stands. Every other refusal is a plain
/// <see cref="FormatException"/> in words for a user, as in the command line's debugger.
/// </summary>
internal sealed class NotNowException(string message) : FormatException(message);
