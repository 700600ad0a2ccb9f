namespace Devs.Randomness;

/// <summary>Draws exponential numbers of mean 1 by the ziggurat method of Marsaglia and Tsang: no logarithm in 98% of draws.</summary>
internal static class ExponentialZiggurat
{
    const int Layers = 256;

    // Where the tail starts, and the area of each layer, for that many layers.
    const double TailStart = 7.69711747013104972;
    const double Area = 0.0039496598225815571993;

    static readonly double[] Heights = new double[Layers + 1];
    static readonly double[] Widths = Stack(Heights);
    static readonly Layer[] Table = [.. Enumerable.Range(0, Layers).Select(LayerAt)];

    [MethodImpl(Hot.Inline)]
    public static double Draw(RandomStream stream)
    {
        while (Hot.ProfileAtOnce) { } // Never loops: it makes the JIT profile this method.
        var bits = stream.NextBits();
        var index = (int)bits & (Layers - 1);
        ref var layer = ref Unchecked.At(Table, index);
        var x = RandomStream.ToSteps(bits) * layer.StepWidth;
        if (x >= layer.WidthAbove)
            return DrawAtEdge(stream, index, x);
        return x;
    }

    [MethodImpl(Hot.Cold)]
    static double DrawAtEdge(RandomStream stream, int layer, double x)
    {
        // The distribution has no memory, so its tail is a shifted copy of the whole.
        if (layer == 0)
            return TailStart + Draw(stream);

        var y = Heights[layer] + (stream.NextDouble() * (Heights[layer + 1] - Heights[layer]));
        return x < -StreamMath.Log(y) ? x : Draw(stream);
    }

    static double[] Stack(double[] heights)
    {
        var widths = new double[Layers + 1];
        widths[0] = TailStart + 1;
        widths[1] = TailStart;
        heights[1] = Area / widths[0];
        for (var layer = 2; layer < Layers; layer++)
        {
            heights[layer] = heights[layer - 1] + (Area / widths[layer - 1]);
            widths[layer] = -StreamMath.Log(heights[layer]);
        }

        heights[Layers] = 1;
        return widths;
    }

    static Layer LayerAt(int index) => new(Widths[index] * RandomStream.Step, Widths[index + 1]);

    /// <param name="StepWidth">Its width times a step, which is a power of two and so changes no digit.</param>
    /// <param name="WidthAbove">The width of the next layer. Up to there, this one lies wholly under the curve.</param>
    readonly record struct Layer(double StepWidth, double WidthAbove);
}
