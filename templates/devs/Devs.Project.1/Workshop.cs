using Devs;
using Devs.Processes;

namespace Devs.Project._1;

public readonly record struct Order(int Id);

/// <summary>An order keeps a bench while it is built and painted. It is lost if no bench is free in time.</summary>
[Atomic]
public sealed partial class Workshop : ProcessModel
{
    [InPort]
    public partial InPort<Order> In { get; }

    [OutPort]
    public partial OutPort<Order> Out { get; }

    public Resource Benches { get; } = new(2);

    public Resource Painter { get; } = new(1);

    [Process(nameof(In))]
    async SimTask Make(Order order)
    {
        using var bench = await Benches.Seize(patience: 1);
        if (!bench.IsGranted)
            return;

        await Hold(2);
        await Painter.Use(3);
        Out.Post(order);
    }
}
