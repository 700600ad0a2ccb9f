//                    ┌──────────────── in a bed ────────────────┐
//   Arrivals ─► triage ─► doctor ─┬─► lab and X-ray ─► doctor ─┬─► Discharged
//                  │              └────────────────────────────┘
//                  └─► a minor case goes home after 30 minutes without a bed
//
// Times are in minutes. Two doctors work at night, four by day and three in the evening.

using Devs.Library;
using Devs.Processes;

namespace Devs.Samples.Hospitals;

/// <summary>What triage finds. It is also the patient's priority, so the most urgent comes first.</summary>
public enum Acuity
{
    Critical,
    Urgent,
    Minor,
}

public readonly record struct Patient(Acuity Acuity, bool NeedsTests);

[Atomic]
public sealed partial class EmergencyDepartment : ProcessModel
{
    const double Shift = 8 * 60;

    [InPort]
    public partial InPort<Patient> Arrivals { get; }

    [OutPort]
    public partial OutPort<Patient> Discharged { get; }

    public Resource TriageNurse { get; } = new(1);
    public Resource Beds { get; } = new(8);
    public Resource Doctors { get; } = new(Schedule.Repeating((Shift, 2), (Shift, 4), (Shift, 3)));
    public Resource Lab { get; } = new(2);
    public Resource XRay { get; } = new(1);

    /// <summary>The time from arrival to discharge, for each acuity.</summary>
    public Tally[] Stays { get; } = [new(), new(), new()];

    [Process(nameof(Arrivals))]
    async SimTask Visit(Patient patient)
    {
        var arrivedAt = Now;
        await TriageNurse.Use(Rng.Uniform(3, 7));

        var priority = (int)patient.Acuity;
        var patience = patient.Acuity == Acuity.Minor ? 30 : double.PositiveInfinity;
        using var bed = await Beds.Seize(priority: priority, patience: patience);
        if (!bed.IsGranted)
            return;

        await Doctors.Use(Rng.Exponential(20), priority: priority);
        if (patient.NeedsTests)
        {
            await All(Lab.Use(Rng.Uniform(20, 40)), XRay.Use(Rng.Uniform(10, 20)));
            await Doctors.Use(5, priority: priority);
        }

        Stays[priority].AddSince(this, arrivedAt);
        Discharged.Post(patient);
    }
}
