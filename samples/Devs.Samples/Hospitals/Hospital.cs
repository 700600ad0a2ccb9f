//   ┌─────────────── Hospital ────────────────┐
//   │  town ──► Emergency ────────────────────┼──► Discharged
//   └─────────────────────────────────────────┘
//
// A stock model with phases sends six patients an hour to a process model.

using Devs.Library;

namespace Devs.Samples.Hospitals;

[Coupled]
[Couple(nameof(town.Out), nameof(Emergency.Arrivals))]
[Couple(nameof(Emergency.Discharged), nameof(Discharged))]
public sealed partial class Hospital
{
    [OutPort]
    public partial OutPort<Patient> Discharged { get; }

    [Component]
    readonly Source<Patient> town = new(Distribution.Exponential(10), arrival => DrawPatient(arrival.Rng));

    [Component]
    public EmergencyDepartment Emergency { get; } = new();

    static Patient DrawPatient(RandomStream rng) => new((Acuity)rng.Choose([0.15, 0.35, 0.5]), rng.Bernoulli(0.4));
}
