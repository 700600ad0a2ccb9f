namespace Devs.Reports.Tests.Support;

readonly record struct Air(double Heat, bool IsDry);

/// <summary>Each cell gains 1,000 in each unit of time, and is dry from the first.</summary>
readonly struct Warming : ICellRule<Air>
{
    public CellChange<Air> Next(in CellView<Air> cell) => cell.Become(new(cell.State.Heat + 1000, true), after: 1);
}
