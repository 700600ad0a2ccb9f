namespace Devs.Hosting.Running;

/// <summary>Prints the figures with which the report opens.</summary>
internal static class ResultLines
{
    const int MaxListed = 30;
    const int Width = 100;
    const string Indent = "    ";

    public static void Write(TextWriter log, RunResults results, ReadableText text)
    {
        if (results.Items.Count == 0)
            return;

        log.WriteLine("Results:");
        foreach (var result in results.Items.Take(MaxListed))
        {
            var since = result.Since is > 0 and var time ? $", since {text.Moment(time)}" : "";
            log.WriteLine(TraceText.OneLine($"  {result.Path} ({result.Kind}{since})"));
            WriteWrapped(
                log,
                result.Figures.Select(figure => TraceText.OneLine($"{figure.Name} {text.Figure(figure)}"))
            );
        }

        var unlisted = Math.Max(0, results.Items.Count - MaxListed) + results.LeftOut;
        if (unlisted != 0)
            log.WriteLine(Invariant($"  and {unlisted:N0} more"));
    }

    static void WriteWrapped(TextWriter log, IEnumerable<string> figures)
    {
        var line = "";
        foreach (var figure in figures)
        {
            if (line != "" && line.Length + figure.Length + 2 > Width)
            {
                log.WriteLine(line);
                line = "";
            }

            line += line == "" ? Indent + figure : $"; {figure}";
        }

        if (line != "")
            log.WriteLine(line);
    }
}
