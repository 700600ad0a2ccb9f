using System.Text.RegularExpressions;

namespace Devs.CdPlusPlus.Text;

/// <summary>Turns a model file into words: drops comments, reads the included files and expands their macros.</summary>
internal sealed partial class Preprocessor(string folder, Func<string, bool> mayRead, Findings findings)
{
    readonly Dictionary<string, Macro> macros = [];
    readonly List<string> includeStack = [];
    readonly HashSet<string> included = [];
    readonly List<Word> missingIncludes = [];
    bool hasUndefinedMacro;

    /// <summary>The paths of the macro files.</summary>
    public IEnumerable<string> Files => included;

    public List<Word> Expand(TextFile file)
    {
        includeStack.Add(Path.GetFullPath(file.Path));
        foreach (var (line, _) in file.Lines())
        {
            foreach (var include in Directives(line).Where(directive => directive.Kind == "include"))
                findings.Try(() => Include(include.Argument));
        }

        List<Word> words = [];
        foreach (var (line, _) in file.Lines())
        {
            var done = 0;
            foreach (var directive in Directives(line).Where(directive => directive.Kind is "include" or "macro"))
            {
                Words.AddTo(words, line.Slice(done, directive.Start - done));
                done = directive.End;
                if (directive.Kind == "macro")
                    words.AddRange(WordsOf(directive.Argument));
                Words.CheckCount(words, directive.Argument.At);
            }

            Words.AddTo(words, line.From(done));
        }

        // CD++ opens an included file only to look for a macro. So an absent file is an error only if a macro is
        // undefined.
        var consequence = hasUndefinedMacro ? "" : ", so this include is ignored";
        foreach (var name in missingIncludes)
            findings.Add(
                new(name.At, isError: hasUndefinedMacro, Id.Unreadable, TextFile.Absence(folder, name) + consequence)
            );
        return words;
    }

    static IEnumerable<Directive> Directives(Word line)
    {
        if (!line.Text.Contains('#', StringComparison.Ordinal))
            yield break;

        foreach (Match match in DirectivePattern().Matches(line.Text))
        {
            var kind = match.Groups["kind"].Value.ToLowerInvariant();
            var name = match.Groups["name"].Value.Trim().Trim('"');
            var argument = new Word(name, line.At.Plus(match.Index));
            yield return new(kind, argument, match.Index, match.Index + match.Length);
        }
    }

    List<Word> WordsOf(Word name)
    {
        if (!macros.TryGetValue(name.Name, out var macro))
        {
            hasUndefinedMacro = true;
            findings.Error(name.At, Id.NoSuchName, $"no included file defines macro {name}");
            return [];
        }

        if (macro.Inner is { } inner)
            findings.Error(
                inner.At,
                Id.Unsupported,
                $"macro {name} uses macro {inner}, but macros do not nest; write its text out"
            );
        return macro.Words;
    }

    void Include(Word name)
    {
        if (TextFile.Find(folder, name, mayRead) is not { } found)
        {
            missingIncludes.Add(name);
            return;
        }

        var file = TextFile.Open(found, name.At);
        var path = Path.GetFullPath(file.Path);
        var cycleStart = includeStack.IndexOf(path);
        if (cycleStart >= 0)
        {
            var cycle = string.Join(" includes ", includeStack.Skip(cycleStart).Append(path).Select(Path.GetFileName));
            throw new CdppException(name.At, Id.OverLimit, $"the includes form a cycle: {cycle}");
        }

        if (includeStack.Count > Limits.IncludeDepth)
            throw new CdppException(
                name.At,
                Id.OverLimit,
                Invariant($"includes are nested more than {Limits.IncludeDepth} deep")
            );
        if (!included.Add(path))
            return;

        includeStack.Add(path);
        foreach (var other in ReadMacros(file))
            findings.Try(() => Include(other));
        includeStack.RemoveAt(includeStack.Count - 1);
    }

    /// <summary>Defines the macros of a file, and returns the names of the files that it includes.</summary>
    List<Word> ReadMacros(TextFile file)
    {
        List<Word> includes = [];
        Macro? macro = null;
        foreach (var (line, _) in file.Lines())
        {
            var done = 0;
            foreach (var (kind, name, start, end) in Directives(line))
            {
                if (macro is not null)
                    Words.AddTo(macro.Words, line.Slice(done, start - done));
                done = end;
                if (kind == "include")
                    includes.Add(name);
                else if (kind == "macro")
                    macro?.Inner ??= name;
                else
                    macro = kind == "beginmacro" ? Begin(name, unended: macro) : null;
            }

            // A macro's text starts on the line after its name.
            if (macro is not null && !macro.Name.At.IsOnLineOf(line.At))
                Words.AddTo(macro.Words, line.From(done));
        }

        WarnIfUnended(macro);
        return includes;
    }

    Macro Begin(Word name, Macro? unended)
    {
        WarnIfUnended(unended);
        var macro = new Macro(name);
        if (!macros.TryAdd(name.Name, macro))
            findings.Warn(
                name.At,
                Id.Ignored,
                $"macro {name} is defined already at {macros[name.Name].Name.At}, so this definition is ignored"
            );
        return macro;
    }

    void WarnIfUnended(Macro? macro)
    {
        if (macro is not null)
            findings.Warn(macro.Name.At, Id.Syntax, $"macro {macro.Name} has no #EndMacro");
    }

    [GeneratedRegex(
        @"#(?:(?<kind>include|macro|beginmacro)(?>\s*)\((?<name>(?>[^()#]*))\)|(?<kind>endmacro))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DirectivePattern();

    readonly record struct Directive(string Kind, Word Argument, int Start, int End);

    sealed record Macro(Word Name)
    {
        public List<Word> Words { get; } = [];

        /// <summary>The first macro that its text uses.</summary>
        public Word? Inner { get; set; }
    }
}
