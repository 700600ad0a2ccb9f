using Devs.Analyzers.Diagnostics;

namespace Devs.Editing.Fixes;

/// <summary>Finds the fixes for a diagnostic, for an IDE and for the workbench.</summary>
internal static class FixCatalog
{
    public static IEnumerable<Fix> For(FixContext context)
    {
        // The compiler's own diagnostic has none of our properties.
        if (!Enum.TryParse<CodeFixKind>(context["kind"], out var kind))
            return HandlerFixes.UseNameOf(context);

        return kind switch
        {
            CodeFixKind.AddPartial => DeclarationFixes.AddPartial(context),
            CodeFixKind.AddAttribute => DeclarationFixes.AddAttribute(context),
            CodeFixKind.MakePort => DeclarationFixes.MakePort(context),
            CodeFixKind.FixSignature => DeclarationFixes.FixSignature(context),
            CodeFixKind.Rename => DeclarationFixes.Rename(context),
            CodeFixKind.RemoveAttribute => CouplingFixes.Remove(context),
            CodeFixKind.SwapEnds => CouplingFixes.SwapEnds(context),
            CodeFixKind.Dangling => CouplingFixes.Dangling(context),
            CodeFixKind.WriteVia => CouplingFixes.WriteVia(context),
            CodeFixKind.Unhandled => HandlerFixes.Unhandled(context),
            CodeFixKind.Successor => HandlerFixes.Successor(context),
            CodeFixKind.UseRng => HandlerFixes.UseRng(context),
            CodeFixKind.UseUsing => ProcessFixes.UseUsing(context),
            CodeFixKind.UseTask => ProcessFixes.UseTask(context),
            CodeFixKind.ReturnSimTask => ProcessFixes.ReturnSimTask(context),
            CodeFixKind.PassCancellation => ProcessFixes.PassCancellation(context),
            _ => [],
        };
    }
}
