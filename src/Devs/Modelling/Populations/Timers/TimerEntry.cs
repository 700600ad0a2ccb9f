using System.Runtime.InteropServices;

namespace Devs.Populations;

/// <summary>A timer and the tick that it was set to. It is packed, since a large population has millions.</summary>
/// <param name="Tick">The deadline.</param>
/// <param name="Slot">The member and the number of its timer, as <see cref="MemberTimers.SlotOf"/> gives them.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TimerEntry(ulong Tick, int Slot);
