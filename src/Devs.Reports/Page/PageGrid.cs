using System.Buffers.Binary;
using System.Drawing;
using Devs.Reports.Drawing;
using Devs.Reports.Structure;
using Devs.Reports.Summarising;

namespace Devs.Reports.Page;

/// <summary>
/// A cell space's film for grid.js: for each layer, every cell's first value and then those of each frame's changed
/// cells.
/// </summary>
internal static class PageGrid
{
    const int MaxLayers = 6;
    const int MaxLevels = 256;

    // That leaves a level for all the other values, and one for no value.
    const int MaxLabels = MaxLevels - 2;

    /// <param name="model">What the page knows the model by.</param>
    /// <param name="cells">The whole space.</param>
    /// <param name="film">What is shown of it.</param>
    public static Members Of(object model, TraceCells cells, CellFilm film)
    {
        TraceValue[] states = [.. film.First, .. film.Frames.SelectMany(frame => frame.Changes.Values)];
        var parts = states
            .Distinct()
            .ToDictionary(
                state => state,
                state => state.Unwrapped().Members() is { Length: > 0 } members ? members : [("", state.Unwrapped())]
            );
        var names = parts
            .Values.SelectMany(members => members)
            .Where(member => !member.Value.IsNull)
            .Select(member => member.Name)
            .Distinct()
            .Take(MaxLayers);
        return new()
        {
            ["model"] = model,
            ["shape"] = film.Shape,
            ["members"] = cells.IsPopulation ? cells.Shape[0] : null,
            ["stride"] = film.Stride,
            ["times"] = film.Frames.Select(frame => frame.Time),
            ["sizes"] = film.Frames.Select(frame => frame.Changes.Count),
            ["cells"] = Packed([.. film.Frames.SelectMany(frame => frame.Changes.Keys)]),
            ["layers"] = names
                .DefaultIfEmpty("")
                .Select(name =>
                    Layer(
                        name,
                        states,
                        parts.ToDictionary(
                            state => state.Key,
                            state => Array.Find(state.Value, member => member.Name == name).Value
                        )
                    )
                ),
            ["note"] = Note(cells, film),
        };
    }

    /// <summary>One range of a palette.</summary>
    public static object?[] Colour(double from, double to, Color colour) =>
        [from, to, Invariant($"#{colour.ToArgb() & 0xFFFFFF:x6}")];

    /// <summary>
    /// One member of the cells' state, as numbers, or as places in a list of labels. NaN stands for no value.
    /// </summary>
    static Members Layer(string name, TraceValue[] states, Dictionary<TraceValue, TraceValue> member)
    {
        var labels = member.Values.Any(value => value.Number is not null)
            ? null
            : member
                .Values.Where(value => !value.IsNull)
                .Distinct()
                .Take(MaxLabels)
                .OrderBy(value => value.Json == "true")
                .ToList();
        var numbers = member.ToDictionary(
            pair => pair.Key,
            pair =>
                (float)(
                    labels is null || pair.Value.IsNull ? pair.Value.Number ?? double.NaN
                    : labels.IndexOf(pair.Value) is >= 0 and var place ? place
                    : labels.Count
                )
        );
        var finite = numbers.Values.Where(float.IsFinite).DefaultIfEmpty().ToList();

        // Most spaces have few states, and then a byte names each.
        var distinct = numbers.Values.Distinct().Order().ToArray();
        var isSmall = distinct.Length <= MaxLevels && Array.TrueForAll(distinct, number => !float.IsInfinity(number));
        return new()
        {
            ["name"] = name,
            ["labels"] = labels?.Select(label => Lettering.Shorten(label.Plain())).Append("another value"),
            ["low"] = finite.Min(),
            ["high"] = finite.Max(),
            ["levels"] = isSmall ? distinct : null,
            ["values"] = isSmall
                ? Convert.ToBase64String(
                    Array.ConvertAll(states, state => (byte)Array.BinarySearch(distinct, numbers[state]))
                )
                : Packed(Array.ConvertAll(states, state => BitConverter.SingleToInt32Bits(numbers[state]))),
        };
    }

    static string Packed(int[] words)
    {
        var bytes = new byte[sizeof(int) * words.Length];
        for (var index = 0; index < words.Length; index++)
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(sizeof(int) * index), words[index]);
        return Convert.ToBase64String(bytes);
    }

    static string Sampling(TraceCells cells, int stride) =>
        cells.IsPopulation
            ? Invariant($"one member in {stride} of the {cells.Shape[0]:N0} is shown, so the chart is an estimate")
            : Invariant($"one cell in {stride} is shown along each side of the {string.Join(" × ", cells.Shape)}");

    static string? Note(TraceCells cells, CellFilm film)
    {
        string?[] parts =
        [
            film.Stride > 1 ? Sampling(cells, film.Stride) : null,
            film.InstantsPerFrame > 1 ? Invariant($"a frame covers up to {film.InstantsPerFrame} instants") : null,
        ];
        return parts.Any(part => part is not null)
            ? $"Summarised: {string.Join(", and ", parts.OfType<string>())}."
            : null;
    }
}
