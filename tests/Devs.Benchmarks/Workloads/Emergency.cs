using Devs.Samples.Hospitals;

namespace Devs.Benchmarks;

/// <summary>The samples' emergency department: priorities, patience, shifts and two tests at once.</summary>
static class Emergency
{
    const int Days = 2_000;

    public static Workload Department { get; } = new("emergency", "patient", Start);

    static Trial Start(Setup setup)
    {
        var hospital = new Hospital();
        return Trial.Lasting(Days * 24 * 60, setup.Start(hospital), Check);

        // The figures are those of SimPy, which the sample gives with their method.
        long Check()
        {
            var department = hospital.Emergency;
            Expect.Near(7.157 * Days, department.Beds.Reneges, 0.1, "patients who go home unseen");
            Expect.Near(698, (long)(1_000 * department.Doctors.Utilization), 0.02, "thousandths of utilization");
            var patients = department.Stays.Sum(stay => stay.Count) + department.Beds.Reneges;
            return Expect.Near(6 * 24 * Days, patients, 0.01, "patients");
        }
    }
}
