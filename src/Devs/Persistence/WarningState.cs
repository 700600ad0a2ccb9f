namespace Devs.Persistence;

/// <summary>One of <see cref="Simulator.Warnings"/>, with what it takes to give it to a restored run.</summary>
/// <param name="ModelPath">The model, which may have left the run.</param>
/// <param name="Subject">Tells the model's warnings apart.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="CheckedAt">The time at which a check gave it, or null if the model reported it once and for all.</param>
public readonly record struct WarningState(string ModelPath, string Subject, string Message, double? CheckedAt);
