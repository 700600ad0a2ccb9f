using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Devs.Workbench.Designing;

/// <summary>The XML documentation beside a referenced assembly, read when it is first asked for.</summary>
internal sealed class Summaries(string path) : DocumentationProvider
{
    readonly Lazy<ILookup<string?, XElement>> members = new(() =>
        Read(path).ToLookup(member => (string?)member.Attribute("name"))
    );

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override int GetHashCode() => members.GetHashCode();

    protected override string? GetDocumentationForSymbol(
        string documentationMemberID,
        CultureInfo preferredCulture,
        CancellationToken cancellationToken = default
    ) => members.Value[documentationMemberID].FirstOrDefault()?.ToString(SaveOptions.DisableFormatting);

    static IEnumerable<XElement> Read(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return XDocument.Load(stream, LoadOptions.PreserveWhitespace).Descendants("member");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or XmlException)
        {
            return [];
        }
    }
}
