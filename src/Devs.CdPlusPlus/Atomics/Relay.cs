namespace Devs.CdPlusPlus.Atomics;

/// <summary>Passes a message on at once, for a CD++ link from a component to itself or straight through a coupled model.</summary>
[Atomic]
internal sealed partial class Relay : IRelay
{
    [InPort] public partial InPort<double> In { get; }
    [OutPort] public partial OutPort<double> Out { get; }

    [External(nameof(In))]
    void Pass(double value) => Out.Post(value);
}
