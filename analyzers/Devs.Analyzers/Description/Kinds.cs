namespace Devs.Analyzers.Description;

// These names and numbers are written into compiled models, so they never change.

internal enum DurationKind
{
    Passive,
    Constant,
    Member,

    /// <summary>Given on each entry.</summary>
    Given,
}

internal enum HandlerKind
{
    Initialize,
    Output,
    Internal,
    External,
    Confluent,
}

/// <summary>The parameters of a handler.</summary>
[Flags]
internal enum HandlerForm
{
    Plain = 0,
    Value = 1,
    Bag = 2,
    ByReference = 4,
    Indexed = 8,

    /// <summary>Not a handler, but an <c>[Ignores]</c>.</summary>
    Ignores = 16,
}

/// <summary>The same as the runtime's enum of this name.</summary>
[Flags]
internal enum ModelTraits
{
    None = 0,
    DrawsRandom = 1,
    Posts = 2,
    ReadsMessages = 4,
    HasConfluent = 8,
    ComputesStructure = 16,
    IsCoupled = 32,
}
