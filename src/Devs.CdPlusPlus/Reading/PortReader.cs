namespace Devs.CdPlusPlus.Reading;

/// <summary>One end of a link as it is written: <c>port</c>, <c>port@model</c> or <c>port@space(x,y)</c>.</summary>
internal sealed record Address(Word Port, Word? Model, int[]? Cell);

/// <summary>Reads the declarations of ports and links, which coupled models and cell spaces share.</summary>
internal static class PortReader
{
    public static void Declare(Part part, Section section)
    {
        section.Words("in").ForEach(word => part.Inputs.Add(word));
        section.Words("out").ForEach(word => part.Outputs.Add(word));
    }

    /// <summary>The words of a key, two by two.</summary>
    public static IEnumerable<(Word First, Word Second)> Pairs(
        Section section,
        string key,
        string form,
        Findings findings
    )
    {
        var lines = section.All(key).Select(entry => (entry.Key, Words: JoinCoordinates(entry.Values))).ToList();

        // CD++ pairs words across lines. If the total is odd, the lines with an odd number of words are to blame.
        if (lines.Sum(line => line.Words.Count) % 2 != 0)
        {
            foreach (var line in lines.Where(line => line.Words.Count % 2 != 0))
                findings.Error(
                    line.Words[^1].At,
                    Id.Syntax,
                    $"{line.Words[^1]} has no partner; {line.Key} takes {form}"
                );
            lines.RemoveAll(line => line.Words.Count % 2 != 0);
        }

        return lines.SelectMany(line => line.Words).Chunk(2).Select(pair => (pair[0], pair[1]));
    }

    public static Address AddressOf(Word word)
    {
        var at = word.Text.IndexOf('@', StringComparison.Ordinal);
        if (at < 0)
            return new(word, null, null);
        if (at == 0 || at == word.Text.Length - 1)
            throw new CdppException(word.At, Id.Syntax, $"expected port@model, but found {word}");

        var bracket = word.Text.IndexOf('(', at);
        if (bracket < 0)
            return new(word.Slice(0, at), word.From(at + 1), null);
        var tokens = new Tokens(new Entry(word, [word.From(bracket)]));
        var cell = tokens.Coordinates();
        if (!tokens.IsAtEnd)
            throw tokens.Expected("a blank");
        return new(word.Slice(0, at), word.Slice(at + 1, bracket - at - 1), cell);
    }

    /// <summary>
    /// Checks a link's use of a port of a coupled model or a cell space. CD++ ignores a port's direction, so a port
    /// that is used the wrong way gains that direction too.
    /// </summary>
    public static void Use(Part part, Word port, bool asInput, Findings findings)
    {
        var wanted = asInput ? part.Inputs : part.Outputs;
        var opposite = asInput ? part.Outputs : part.Inputs;
        if (wanted.ContainsKey(port.Name))
            return;
        if (!opposite.ContainsKey(port.Name))
            throw NoSuchPort(part, port);

        wanted.Add(port);
        var declared = asInput ? "output" : "input";
        var used = asInput ? "input" : "output";
        findings.Warn(
            port.At,
            Id.WrongWay,
            $"{port} is declared as an {declared} of {part.Name}, but this link uses it as an {used}"
        );
    }

    public static CdppException NoSuchPort(Part part, Word port) =>
        new(
            port.At,
            Id.NoSuchName,
            $"{part.Name} has no port {port}; it has {NameList.Of(part.Inputs.Keys.Union(part.Outputs.Keys))}"
        );

    // A cell's coordinates may have blanks among them.
    static List<Word> JoinCoordinates(List<Word> words)
    {
        List<Word> joined = [];
        var end = 0;
        while (end < words.Count)
        {
            var start = end;
            var openBrackets = 0;
            do
            {
                openBrackets += words[end].Text.Count('(') - words[end].Text.Count(')');
                end++;
            } while (end < words.Count && (openBrackets > 0 || words[end].Text[0] == '('));

            joined.Add(words[start] with { Text = string.Concat(words[start..end].Select(word => word.Text)) });
        }

        return joined;
    }
}
