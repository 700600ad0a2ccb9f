using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Devs.Reports.Files;
using Devs.Reports.Summarising;

namespace Devs.Reports.Page;

/// <summary>Joins page.html, the styles, the scripts and a run's data into one file.</summary>
internal static partial class PageTemplate
{
    static readonly string[] Styles = ["theme", "layout", "controls", "diagram", "views", "results", "media"];

    // They share one scope, and each may use those before it.
    static readonly string[] Scripts =
    [
        "numbers",
        "dom",
        "run",
        "times",
        "colours",
        "store",
        "tree",
        "trail",
        "transport",
        "stage",
        "tokens",
        "diagram",
        "inspector",
        "chart",
        "grid",
        "members",
        "series",
        "journeys",
        "lanes",
        "timeline",
        "search",
        "events",
        "processes",
        "results",
        "statistics",
        "tables",
        "address",
        "main",
    ];

    public static string Fill(RunSummary run)
    {
        var scripts = string.Join('\n', Scripts.Select(name => Asset.Read($"{name}.js")));
        var parts = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(run.Options.Title ?? run.Tree.Root.Path),
            ["styles"] = string.Join('\n', Styles.Select(name => Asset.Read($"{name}.css"))),
            ["scripts"] = scripts,
            ["hash"] = $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(scripts)))}",
            ["data"] = PageJson.Text(new PageData(run).Build()),
        };
        return Placeholder().Replace(Asset.Read("page.html"), match => parts[match.Groups[1].Value]);
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Placeholder();
}
