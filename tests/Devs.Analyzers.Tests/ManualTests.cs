using System.Text.RegularExpressions;

namespace Devs.Analyzers.Tests;

/// <summary>Checks docs/rules.md against the rules.</summary>
public class ManualTests
{
    static readonly string Page = Repository.Read("docs/rules.md");

    static readonly string[] Released =
    [
        .. from file in new[] { "Shipped", "Unshipped" }
        from row in Regex.Matches(
            Repository.Read($"analyzers/Devs.Analyzers/AnalyzerReleases.{file}.md"),
            @"^DEVS\d+.*",
            RegexOptions.Multiline
        )
        select row.Value,
    ];

    // DEVS113 is about a reference, so its entry shows no code. ModelContractTests checks the message that it shows.
    public static TheoryData<string> Rules =>
        [.. Released.Where(row => !row.StartsWith("DEVS113", StringComparison.Ordinal))];

    [Theory, MemberData(nameof(Rules))]
    public async Task A_rule_has_an_entry_whose_example_has_that_fault_until_it_is_mended(string row)
    {
        var columns = row.Split('|', StringSplitOptions.TrimEntries);
        var (rule, severity) = (
            columns[0],
            columns[2] == "Disabled" ? "off by default" : columns[2].ToLowerInvariant()
        );
        var entry = Page.Split("\n## ").Single(section => section.StartsWith(rule + "\n", StringComparison.Ordinal));

        Assert.Contains($"**{columns[3]}** ({severity})", entry, StringComparison.Ordinal);
        Assert.Equal(
            [rule],
            (await Example(entry, without: '+'))
                .Select(found => found.Id)
                .Where(id => id.StartsWith("DEVS", StringComparison.Ordinal))
                .Distinct()
        );
        Assert.Equal("", Build.Show(await Example(entry, without: '-')));
    }

    [Fact]
    public void A_help_link_leads_to_the_rules_entry_or_is_absent_if_the_manual_has_no_address() =>
        Assert.All(Build.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics), rule =>
        {
            var docs = Repository.BuildProperty("DocsUrl").TrimEnd('/');
            var link = docs.Length == 0 ? "" : $"{docs}/rules.md#{rule.Id.ToLowerInvariant()}";
            Assert.Equal(link, rule.HelpLinkUri);
            Assert.Contains($"\n## {rule.Id}\n", Page, StringComparison.Ordinal);
        });

    [Fact]
    public void Every_modelling_rule_has_an_analyzer() =>
        Assert.Equal(
            Enumerable.Range(1, 35).Append(114).Select(number => $"DEVS{number:000}"),
            Build.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id).Order()
        );

    static async Task<IEnumerable<Diagnostic>> Example(string entry, char without) =>
        await new Build(
            string.Join(
                '\n',
                Block(entry, "diff")
                    .Split('\n')
                    .Where(line => line.Length != 0 && line[0] != without)
                    .Select(line => line[1..])
            ),
            Block(Page, "csharp"),
            "global using Devs.Processes;"
        )
        {
            References = Build.Processes,
        }.Diagnostics();

    static string Block(string text, string language) => text.Split($"```{language}\n")[1].Split("```")[0];
}
