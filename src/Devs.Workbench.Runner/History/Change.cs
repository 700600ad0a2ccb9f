namespace Devs.Workbench.Runner.History;

/// <summary>What the user did to a run, which every replay does again at the same place.</summary>
internal sealed record Change(Position At, string Text, Action<Simulator> Apply);
