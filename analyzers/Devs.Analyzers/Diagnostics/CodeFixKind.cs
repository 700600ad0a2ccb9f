namespace Devs.Analyzers.Diagnostics;

/// <summary>The code fixes that a diagnostic can ask for. Devs.CodeFixes compiles this file too.</summary>
internal enum CodeFixKind
{
    AddPartial,
    AddAttribute,
    RemoveAttribute,
    MakePort,
    Rename,
    SwapEnds,
    Dangling,
    WriteVia,
    FixSignature,
    Unhandled,
    Successor,
    UseRng,
    UseUsing,
    UseTask,
    ReturnSimTask,
    PassCancellation,
}
