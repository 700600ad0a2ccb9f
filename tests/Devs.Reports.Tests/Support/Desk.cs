using Devs.Library;

namespace Devs.Reports.Tests.Support;

/// <summary>Three items come at 1, 2 and 3, and each takes 4. They wait 0, 3 and 6, and the last leaves at 13.</summary>
[Coupled, Couple(nameof(source.Out), nameof(Clerk.In))]
sealed partial class Desk
{
    [Component]
    readonly Source<long> source = new(1, arrival => arrival.Number) { Limit = 3 };

    [Component]
    public Station<long> Clerk { get; } = new(1, 4) { TimeInSystem = new Histogram(0, 10, 2) };
}
