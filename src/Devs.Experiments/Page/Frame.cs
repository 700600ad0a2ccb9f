using Devs.Experiments.Output;

namespace Devs.Experiments.Page;

/// <summary>What the pages of experiments and optimizations have in common. They need no script.</summary>
internal static class Frame
{
    const int WarningsShown = 10;
    const int FailuresShown = 3;
    const int MaxNotes = 200;

    public static string Of(string title, string question, params IEnumerable<Markup> sections)
    {
        var page = new Markup(
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            {Style()}
            <main>
            <h1>{title}</h1>
            <p class="question">{question}</p>

            """
        );
        return page.AddEach(sections, section => $"{section}\n").Add($"</main>\n</html>\n").ToString();
    }

    /// <summary>The warnings and the failed runs, if there are any.</summary>
    public static Markup Notes(IEnumerable<string> warnings, IEnumerable<PointResult> points)
    {
        var failures = Listed("Runs that failed", [.. ResultTable.Failures(points)], FailuresShown);
        return new($"{Listed("Warnings", [.. warnings], WarningsShown)}{failures}");
    }

    static Markup Listed(string heading, List<string> notes, int shown)
    {
        if (notes.Count == 0)
            return new();

        var section = new Markup($"<section class=\"notes\"><h2>{heading}</h2>{Items(notes.Take(shown))}");
        if (notes.Count > shown)
        {
            section.Add($"<details><summary>{notes.Count - shown:N0} more</summary>");
            section.Add($"{Items(notes.Take(MaxNotes).Skip(shown))}");
            if (notes.Count > MaxNotes)
                section.Add($"<p>The last {notes.Count - MaxNotes:N0} are not listed.</p>");
            section.Add($"</details>");
        }
        return section.Add($"</section>");
    }

    static Markup Items(IEnumerable<string> notes) =>
        new Markup($"<ul>").AddEach(notes, note => $"<li>{note}</li>\n").Add($"</ul>");

    static Markup Style()
    {
        using var reader = new StreamReader(typeof(Frame).Assembly.GetManifestResourceStream("page.css")!);
        return Markup.Verbatim($"<style>\n{reader.ReadToEnd().ReplaceLineEndings("\n")}</style>");
    }
}
