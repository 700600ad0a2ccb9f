namespace Devs.Tracing;

/// <summary>Cells of a cell space, or members of a population, took new states. It follows its transition.</summary>
public sealed class CellsRecord : TraceRecord
{
    const int MaxShown = 8;

    internal CellsRecord(TraceModel model, IReadOnlyList<(int Index, TraceValue Value)> changes)
    {
        Model = model;
        Changes = changes;
    }

    /// <summary>The cell space or population.</summary>
    public TraceModel Model { get; }

    /// <summary>Each cell's index, as <see cref="TraceCells"/> counts them, and its new state.</summary>
    public IReadOnlyList<(int Index, TraceValue Value)> Changes { get; }

    /// <inheritdoc/>
    public override string ToString() => ToString(MaxShown);

    /// <summary>What happened, with up to so many of the cells.</summary>
    public string ToString(int maxCells)
    {
        var shown = Changes.Take(maxCells).Select(change => $"[{PlaceOf(change.Index)}] = {change.Value}");
        var more = Changes.Count > maxCells ? Invariant($" and {Changes.Count - maxCells} more") : "";
        var noun = Model.Cells!.IsPopulation ? "members" : "cells";
        return $"{Model.Path} {noun}: {string.Join(", ", shown)}{more}";
    }

    string PlaceOf(int index)
    {
        var place = new Stack<int>();
        foreach (var length in Model.Cells!.Shape.Reverse())
        {
            place.Push(index % length);
            index /= length;
        }

        return string.Join(',', place);
    }
}
