using Devs;
using Devs.Processes;

/// <summary>A dispatcher hands the van to one driver after another, who is interrupted if it breaks down.</summary>
[Atomic]
sealed partial class Depot : ProcessModel
{
    public Resource Van { get; } = new(1) { Failures = new(up: 40, repair: 10) };

    public int Breakdowns { get; private set; }

    [Process]
    async SimTask Dispatch()
    {
        while (true)
            Start(Drive(await Van.Seize()));
    }

    async SimTask Drive(Claim van)
    {
        using (van)
        {
            if (await TryHold(7) > 0)
                Breakdowns++;
        }
    }
}
