namespace Devs.Editing.Fixes;

/// <summary>The fixes for couplings.</summary>
internal static class CouplingFixes
{
    public static IEnumerable<Fix> Remove(FixContext context)
    {
        if (context.Enclosing<AttributeSyntax>() is { } attribute)
            yield return new("Remove", "Remove this coupling", [.. Removal.Of([attribute])]);
    }

    public static IEnumerable<Fix> SwapEnds(FixContext context)
    {
        if (context.Enclosing<AttributeSyntax>()?.ArgumentList is not { } list)
            yield break;

        var ends = list
            .Arguments.Where(argument => argument.NameEquals is null)
            .Select(argument => argument.Expression);
        if (ends.ToList() is not [var from, var to])
            yield break;

        TextChange[] changes = [new(from.Span, to.ToString()), new(to.Span, from.ToString())];
        yield return new("Swap", "Swap the ends of the coupling", changes);
    }

    public static IEnumerable<Fix> Dangling(FixContext context)
    {
        if (context.Class is not { } type)
            yield break;

        if (context["from"] is { } from && context["to"] is { } to)
        {
            var couple = context.AddAttribute(
                type,
                $"Couple({Snippets.PathArgument(from)}, {Snippets.PathArgument(to)})"
            );
            yield return new("Couple", $"Couple {from} to {to}", couple);
        }

        var path = context["path"]!;
        var unconnected = context.AddAttribute(type, $"Unconnected({Snippets.PathArgument(path)})");
        yield return new("Unconnected", $"Mark {path} as unconnected", unconnected);
    }

    public static IEnumerable<Fix> WriteVia(FixContext context)
    {
        if (context.Enclosing<AttributeSyntax>()?.ArgumentList is not { } list || context.Class is null)
            yield break;

        var name = Snippets.Escaped(context["method"]!);
        var signature = $"static {context["to"]} {name}({context["from"]} value)";
        List<TextChange> changes =
        [
            context.AddMember($"{signature} => throw new global::System.NotImplementedException();"),
        ];
        if (list.Arguments.All(argument => argument.NameEquals is null))
            changes.Add(SourceLayout.Insert(list.CloseParenToken.SpanStart, $", Via = nameof({name})"));
        yield return new("Via", $"Write the translation {name}", [.. changes]);
    }
}
