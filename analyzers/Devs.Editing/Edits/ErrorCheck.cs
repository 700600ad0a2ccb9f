using System.Text.RegularExpressions;

namespace Devs.Editing.Edits;

/// <summary>Refuses a change that adds an error. It binds only the files that the change can reach.</summary>
internal static class ErrorCheck
{
    static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat
        .FullyQualifiedFormat.WithMemberOptions(
            SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters
        )
        .WithParameterOptions(
            SymbolDisplayParameterOptions.IncludeType
                | SymbolDisplayParameterOptions.IncludeName
                | SymbolDisplayParameterOptions.IncludeDefaultValue
        );

    public static void ThrowIfWorse(Snapshot start, Snapshot end)
    {
        var paths = FilesToCheck(start, end);
        var errors = Findings.ErrorsIn(end, paths);
        if (errors.Count == 0)
            return;

        // A project that had errors can still be edited, so only a rule that is broken more often counts.
        var before = Findings.ErrorsIn(start, paths).ToLookup(error => error.Id, Findings.MessageOf);
        var worse = errors
            .GroupBy(error => error.Id)
            .Where(alike => alike.Count() > before[alike.Key].Count())
            .SelectMany(alike => alike);
        if (
            worse.OrderBy(error => before[error.Id].Contains(Findings.MessageOf(error))).FirstOrDefault()
            is not { } added
        )
            return;

        // A line's number is of use only in a file that the edit would have left as it is.
        var span = end.SpanOf(added.Location);
        var line = span is not null && start.TextOf(span.File) == end.TextOf(span.File) ? $", line {span.Line}" : "";
        var place = span is null ? "" : $" in {span.File}{line}";
        throw new EditException(
            $"This would cause an error{place}: {Findings.MessageOf(added).TrimEnd('.')} ({added.Id})."
        );
    }

    // Another file can break only if it is part of a changed model, or names something that looks different from
    // outside.
    static List<string> FilesToCheck(Snapshot start, Snapshot end)
    {
        var changed = end.FilesChangedSince(start);
        var before = start.ModelsIn(changed).SelectMany(SurfaceOf).ToList();
        var models = end.ModelsIn(changed);
        var after = models.SelectMany(SurfaceOf).ToList();
        var names = before
            .Except(after)
            .Concat(after.Except(before).Where(member => member.Name == member.Owner))
            .Select(member => member.Name)
            .Concat(
                models
                    .Where(type => end.Models.Any(other => other.BaseType?.OriginalDefinition.IsSameAs(type) == true))
                    .Select(type => type.Name)
            )
            .Distinct()
            .ToList();
        var mention = new Regex($@"\b({string.Join("|", names.Select(Regex.Escape))})\b");
        var mentioning = end
            .Files.Where(file => names.Count != 0 && mention.IsMatch(file.Value.ToString()))
            .Select(file => file.Key);
        var parts = models.SelectMany(type => type.Parts()).Select(part => part.SyntaxTree.FilePath);
        return [.. changed.Union(parts).Union(mentioning)];
    }

    // A constructor goes by the name of its class.
    static IEnumerable<(string Owner, string Name, string Signature)> SurfaceOf(INamedTypeSymbol type) =>
        from member in type.GetMembers()
            .Concat(
                type.GetTypeMembers()
                    .Where(nested => nested.TypeKind == TypeKind.Enum)
                    .SelectMany(nested => nested.GetMembers())
            )
        where
            member.DeclaredAccessibility != Accessibility.Private
            && !member.Name.StartsWith("__", StringComparison.Ordinal)
        let isConstructor = member is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && member.ContainingType.IsSameAs(type)
        where isConstructor || member.CanBeReferencedByName
        select (type.Name, isConstructor ? type.Name : member.Name, member.ToDisplayString(Signature));
}
