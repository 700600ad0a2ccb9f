namespace Devs.Editing;

/// <summary>An edit that cannot be made. The message is for the user, and nothing has changed.</summary>
internal sealed class EditException(string message) : Exception(message);
