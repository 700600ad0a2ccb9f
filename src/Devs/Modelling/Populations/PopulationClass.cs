using Devs.Extensibility;
using Devs.Inspection;

namespace Devs.Populations;

/// <summary>The phases and handlers of every population, as diagrams and reports show them.</summary>
internal static class PopulationClass
{
    public const int Quiet = 0;
    public const int Active = 1;

    public static readonly RuntimeModelClass Instance = Create();

    static RuntimeModelClass Create()
    {
        string[] both = [nameof(Quiet), nameof(Active)];
        DeclaredPhase[] phases = [new(nameof(Quiet), PhaseDuration.Passive), new(nameof(Active), PhaseDuration.Given)];
        return new("Population", phases)
        {
            Handlers =
            [
                new(HandlerRole.Initialize, "OnStart") { Sends = ["Out"], Picks = both },
                new(HandlerRole.Internal, "OnTimer")
                {
                    Phases = [nameof(Active)],
                    Sends = ["Out"],
                    Picks = both,
                },
                new(HandlerRole.External, "OnMessage")
                {
                    Phases = both,
                    Receives = ["In"],
                    Sends = ["Out"],
                    Picks = both,
                },
            ],
        };
    }
}
