namespace Devs.Analyzers.Description;

/// <summary>The parameters of a handler. These names are written into compiled models, so they never change.</summary>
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

    /// <summary>It is a <c>[Process]</c>: the call gives a task, which is started.</summary>
    Starts = 32,

    /// <summary>Not a handler, but a port whose messages are kept for <c>Receive</c>.</summary>
    Received = 64,
}
