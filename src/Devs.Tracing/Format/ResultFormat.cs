using System.Text.Json;
using Devs.Inspection;

namespace Devs.Tracing.Format;

/// <summary>The results in a trace's last record.</summary>
internal static class ResultFormat
{
    public static void Write(Utf8JsonWriter json, RunResults results)
    {
        json.WriteObjects("results", results.Items, result => Write(json, result));
        if (results.LeftOut != 0)
            json.WriteNumber("resultsLeftOut", results.LeftOut);
    }

    public static RunResults Read(JsonElement end) =>
        new(end.List("results", ReadResult), end.Find("resultsLeftOut")?.AsWhole("resultsLeftOut") ?? 0);

    static void Write(Utf8JsonWriter json, RunResult result)
    {
        if (result.ModelId is { } id)
            json.WriteNumber("model", id);
        json.WriteString("path", result.ModelPath);
        json.WriteIfAny("member", result.Member);
        json.WriteString("kind", result.Kind);
        if (result.Since is >= 0 and var since)
            json.WriteTime("since", since);
        json.WriteObjects("figures", result.Figures, figure => Write(json, figure));
        json.WriteObjects("histograms", result.Histograms, histogram => Write(json, histogram));
        json.WriteObjects("series", result.Series, series => Write(json, series));
    }

    static void Write(Utf8JsonWriter json, ResultFigure figure)
    {
        json.WriteString("name", figure.Name);
        json.WriteWord("kind", figure.Kind);
        json.WriteTime("value", figure.Value);
    }

    static void Write(Utf8JsonWriter json, ResultHistogram histogram)
    {
        json.WriteString("name", histogram.Name);
        json.WriteWord("kind", histogram.Kind);
        json.WriteObjects("bins", histogram.Bins, bin => Write(json, bin));
    }

    static void Write(Utf8JsonWriter json, ResultBin bin)
    {
        json.WriteTime("from", bin.From);
        json.WriteTime("to", bin.To);
        json.WriteNumber("count", bin.Count);
    }

    static void Write(Utf8JsonWriter json, ResultSeries series)
    {
        json.WriteString("name", series.Name);
        json.WriteWord("kind", series.Kind);
        json.WriteNumber("width", series.Width);
        json.WriteIfAny("means", series.Means, WriteSpan);
        json.WriteIfAny("weights", series.Weights, WriteSpan);
        json.WriteIfAny("peaks", series.Peaks, WriteSpan);

        // Seven digits are plenty for a chart, and halve its size.
        void WriteSpan(double number)
        {
            if (float.IsFinite((float)number))
                json.WriteNumberValue((float)number);
            else
                json.WriteNullValue();
        }
    }

    static RunResult ReadResult(JsonElement json) =>
        new(json.Text("path"), json.TextIfAny("member"), json.Text("kind"))
        {
            ModelId = json.Find("model")?.AsWhole("model"),
            Since = json.Find("since") is null ? null : json.Time("since"),
            Figures = json.List("figures", ReadFigure),
            Histograms = json.List("histograms", ReadHistogram),
            Series = json.List("series", ReadSeries),
        };

    static ResultFigure ReadFigure(JsonElement json) =>
        new(json.Text("name"), Number(json, "value"), json.Word<FigureKind>("kind"));

    static ResultHistogram ReadHistogram(JsonElement json) =>
        new(json.Text("name"), json.List("bins", ReadBin), json.Word<FigureKind>("kind"));

    static ResultBin ReadBin(JsonElement json) => new(Number(json, "from"), Number(json, "to"), json.Whole("count"));

    static ResultSeries ReadSeries(JsonElement json) =>
        new(json.Text("name"), json.Word<FigureKind>("kind"))
        {
            Width = json.Time("width"),
            Means = Spans(json, "means"),
            Weights = Spans(json, "weights"),
            Peaks = Spans(json, "peaks"),
        };

    static double[] Spans(JsonElement holder, string name) =>
        holder.List(name, span => span.ValueKind == JsonValueKind.Null ? double.NaN : AsNumber(span, name));

    static double Number(JsonElement holder, string name) => AsNumber(holder.Get(name), name);

    static double AsNumber(JsonElement value, string name) =>
        value.AsValue().Number ?? throw new FormatException($"\"{name}\" must be a number");
}
