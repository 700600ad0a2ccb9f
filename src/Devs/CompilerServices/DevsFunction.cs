namespace Devs.CompilerServices;

/// <summary>The functions of an atomic model.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum DevsFunction
{
    /// <summary>The initialize handlers, and the first deadline.</summary>
    Initialize,

    /// <summary>λ.</summary>
    Output,

    /// <summary>Routes what was posted and sent.</summary>
    Flush,

    /// <summary>δint.</summary>
    Internal,

    /// <summary>δext.</summary>
    External,

    /// <summary>δcon.</summary>
    Confluent,

    /// <summary>δint, called from a confluent handler.</summary>
    AppliedInternal,

    /// <summary>δext, called from a confluent handler.</summary>
    AppliedExternal,
}
