using Devs.Processes;

namespace Devs.Hosting.Tests.Support;

/// <summary>One bed, which each patient holds for 10.</summary>
[Atomic]
public sealed partial class Ward : ProcessModel
{
    [InPort]
    public partial InPort<int> In { get; }

    public Resource Beds { get; } = new(1);

    public List<int> Seen { get; } = [];

    [Process(nameof(In))]
    async SimTask Visit(int patient)
    {
        using var bed = await Beds.Seize();
        Seen.Add(patient);
        await Hold(10);
    }
}
