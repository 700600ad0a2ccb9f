namespace Devs.Analyzers.Diagnostics;

/// <summary>The code fixes that a diagnostic can ask for.</summary>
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
