namespace Devs.Editing.Fixes;

/// <summary>One fix for a diagnostic. "Fix all" applies the fixes that have the same key.</summary>
internal sealed record Fix(string Key, string Title, params TextChange[] Changes);
