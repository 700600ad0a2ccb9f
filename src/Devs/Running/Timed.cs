namespace Devs;

/// <summary>A message, and when it passed a port.</summary>
/// <param name="Time">The simulation time.</param>
/// <param name="Value">The payload.</param>
public readonly record struct Timed<T>(double Time, T Value);
