namespace Devs.Samples.Hospitals;

static class EmergencySample
{
    const int Days = 100;

    public static void Run(EngineKind engine, Report report)
    {
        var hospital = new Hospital();
        var options = new SimulatorOptions
        {
            Engine = engine,
            Seed = 1,
            Calendar = RunCalendar.Minutes.StartingAt(new DateTime(2027, 1, 4)),
        };
        report.Watch(new Simulator(hospital, options)).RunUntil(Days * 24 * 60);

        // The figures are from the same department, written apart in SimPy 4.1.2: the means and standard errors of 24
        // runs of 100 days, each from empty, with Python's seeds 1 to 24. There, beds and doctors are
        // PriorityResources, a process changes the doctors' capacity, and a minor case waits for a bed or a timeout.
        var emergency = hospital.Emergency;
        report.Agrees("going home unseen, a day", (double)emergency.Beds.Reneges / Days, SimPy(7.157, 0.12));
        report.Agrees("stay of a critical case", MeanStay(Acuity.Critical), SimPy(52.82, 0.2));
        report.Agrees("stay of an urgent case", MeanStay(Acuity.Urgent), SimPy(57.51, 0.19));
        report.Agrees("stay of a minor case", MeanStay(Acuity.Minor), SimPy(68.1, 0.23));
        report.Agrees("beds in use", emergency.Beds.Busy.Mean, SimPy(4.85, 0.016));
        report.Agrees("utilization of the doctors", emergency.Doctors.Utilization, SimPy(0.6979, 0.0014));

        double MeanStay(Acuity acuity) => emergency.Stays[(int)acuity].Mean;
    }

    static SimPyFigure SimPy(double mean, double standardError) => new(mean, standardError, Runs: 24);
}
