namespace Devs.CodeFixes;

/// <summary>One way to mend a fault. Fix-all applies those with the same key.</summary>
internal sealed record Fix(string Key, string Title, params TextChange[] Changes);
