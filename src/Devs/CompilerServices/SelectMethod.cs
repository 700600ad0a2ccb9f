namespace Devs.CompilerServices;

/// <summary>A method marked <see cref="SelectAttribute">[Select]</see>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate DevsModel? SelectMethod(ReadOnlySpan<DevsModel> imminent);
