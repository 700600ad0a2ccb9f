using Devs.Processes;

namespace Devs.Reports.Tests.Support;

/// <summary>One bed, which each patient holds for 4.</summary>
[Atomic]
public sealed partial class Ward(string bedName) : ProcessModel
{
    [InPort]
    public partial InPort<string> In { get; }

    public Resource Beds { get; } = new(1) { Name = bedName };

    [Process(nameof(In))]
    async SimTask Visit(string patient)
    {
        using var bed = await Beds.Seize();
        await Hold(patient is null ? 0 : 4);
    }
}
