namespace Devs.Samples.Factories;

static class ProductionLineSample
{
    const double Duration = 100_000;

    public static void Run(EngineKind engine, Report report)
    {
        var line = new ProductionLine();
        report.Watch(new Simulator(line, new() { Engine = engine, Seed = 1 })).RunUntil(Duration);

        // The figures are from the same line, written apart in SimPy 4.1.2: the means and standard errors of 24 runs of
        // 100,000 minutes, each from empty, with Python's seeds 1 to 24. There, the buffers are Stores, and each
        // machine counts down its own working time to the next breakdown and then requests the fitter.
        report.Agrees("parts an hour", line.Finished * 60 / Duration, SimPy(9.202, 0.014));
        report.Agrees("the saw is blocked", line.Saw.Blocked.Mean, SimPy(0.2872, 0.0011));
        report.Agrees("the mill is blocked", line.Mill.Blocked.Mean, SimPy(0.03954, 0.00075));
        report.Agrees("the mill is down", line.Mill.Unit.DownShare, SimPy(0.09225, 0.0013));
        report.Agrees("the paint shop is starved", line.Paint.Starved.Mean, SimPy(0.217, 0.0012));

        var mill = line.Mill;
        var accountedFor = mill.Unit.BusyShare + mill.Unit.DownShare + mill.Blocked.Mean + mill.Starved.Mean;
        report.Near("the mill is working, down, blocked or starved", accountedFor, theory: 1, within: 1e-9);
    }

    static SimPyFigure SimPy(double mean, double standardError) => new(mean, standardError, Runs: 24);
}
