namespace Devs.Reports.Drawing;

/// <summary>A graph with a place for everything, in pixels from its top left corner.</summary>
internal sealed record Layout(
    Graph Graph,
    double Width,
    double Height,
    IReadOnlyList<Box> Boxes,
    IReadOnlyList<Line> Lines
)
{
    public static Layout Of(Graph graph) => graph.IsWiring ? WiringLayout.Of(graph) : ArrowLayout.Of(graph);
}

/// <summary>An edge as SVG path data, and the middle of its label.</summary>
internal sealed record Line(GraphEdge Edge, string Path, Spot Label);

/// <summary>A node's rectangle, and the heights of its ports within it.</summary>
internal sealed class Box
{
    public const double HeadHeight = 46;
    const double PortHeight = 20;

    public Box(GraphNode node)
    {
        Node = node;
        var heading = Math.Max(Lettering.Width(node.Title, 14), Lettering.Width(node.Subtitle, 11.5));
        if (node.Inner is { } inner)
        {
            Inner = Layout.Of(inner);
            (Width, Height) = (Inner.Width, Inner.Height);
            InputHeights = [.. Inner.Boxes.Where(box => box.Node.Kind == NodeKind.Input).Select(box => box.Middle)];
            OutputHeights = [.. Inner.Boxes.Where(box => box.Node.Kind == NodeKind.Output).Select(box => box.Middle)];
        }
        else if (node.IsComponent)
        {
            var rows = Math.Max(node.Inputs.Count, node.Outputs.Count);
            Width = Even(Math.Max(Math.Max(heading + 40, 128), Widest(node.Inputs) + Widest(node.Outputs) + 44));
            Height = HeadHeight + (rows == 0 ? 0 : (rows * PortHeight) + 8);
            InputHeights = [.. node.Inputs.Select((_, row) => PortAt(row))];
            OutputHeights = [.. node.Outputs.Select((_, row) => PortAt(row))];
        }
        else
        {
            (Width, Height) = node.Kind switch
            {
                NodeKind.Start => (12, 12),
                NodeKind.Input or NodeKind.Output => (Even(Lettering.Width(node.Title, 12) + 22), 24),
                _ => (Even(Math.Max(heading + 32, 72)), node.Subtitle is null ? 32.0 : 46),
            };
            InputHeights = OutputHeights = [Height / 2];
        }
    }

    public GraphNode Node { get; }

    public Layout? Inner { get; }

    public double X { get; set; }

    public double Y { get; set; }

    public double Width { get; }

    public double Height { get; }

    public double Right => X + Width;

    public double Bottom => Y + Height;

    public double Middle => Y + (Height / 2);

    public double[] InputHeights { get; }

    public double[] OutputHeights { get; }

    public Spot Input(int port) => new(X, Y + InputHeights[port]);

    public Spot Output(int port) => new(Right, Y + OutputHeights[port]);

    static double PortAt(int row) => HeadHeight + 4 + ((row + 0.5) * PortHeight);

    static double Widest(List<string> ports) =>
        ports.Select(port => Lettering.Width(port, 11.5)).DefaultIfEmpty().Max();

    static double Even(double length) => Math.Ceiling(length / 2) * 2;
}
