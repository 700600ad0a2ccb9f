namespace Devs.CompilerServices;

/// <summary>Creates a model's ports.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NewPort
{
    /// <summary>One input.</summary>
    public static InPort<T> Input<T>() => new();

    /// <summary>One output.</summary>
    public static OutPort<T> Output<T>() => new();

    /// <summary>An array of inputs.</summary>
    public static InPorts<T> Inputs<T>(long size) => new(PortArray.Create(size, static () => new InPort<T>()));

    /// <summary>An array of outputs.</summary>
    public static OutPorts<T> Outputs<T>(long size) => new(PortArray.Create(size, static () => new OutPort<T>()));
}
