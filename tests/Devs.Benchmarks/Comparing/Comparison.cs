using Spectre.Console;

namespace Devs.Benchmarks;

/// <summary>Times workloads at two commits, in turn, so that a slow spell of the machine falls on both.</summary>
sealed class Comparison(BenchmarkProgram old, BenchmarkProgram current, int turns, int repeats)
{
    /// <summary>The best times of one program differ by about this much.</summary>
    public const double Noise = 0.1;

    /// <summary>Prints a table, and says whether every workload has kept its speed.</summary>
    public bool Run(IEnumerable<Workload> workloads)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumn("Workload");
        foreach (var heading in (string[])[$"{old.Name}, ns", $"{current.Name}, ns", "Ratio", "Turns lost", ""])
            table.AddColumn(heading.EscapeMarkup(), column => column.RightAligned());

        var keptSpeed = true;
        foreach (var workload in workloads)
        {
            if (old.Has(workload) && current.Has(workload))
                keptSpeed &= Compare(workload, table);
            else
                table.AddRow(workload.Name, "", "", "", "", "not in both");
        }

        AnsiConsole.Write(table);
        return keptSpeed;
    }

    bool Compare(Workload workload, Table table)
    {
        Console.Error.WriteLine($"Timing {workload.Name}.");
        List<(double Old, double Current)> times = [];
        for (var turn = 0; turn < turns; turn++)
            times.Add((old.Time(workload, repeats), current.Time(workload, repeats)));

        var bestOld = times.Min(turn => turn.Old);
        var bestCurrent = times.Min(turn => turn.Current);
        var ratio = bestCurrent / bestOld;
        var lost = times.Count(turn => turn.Current > turn.Old);

        // One lucky turn can decide the best times, so a slowdown must show in most turns too.
        var isSlower = ratio > 1 + Noise && 2 * lost > turns;
        var verdict = isSlower ? "[red]slower[/]" : "";
        table.AddRow(workload.Name, $"{bestOld:N1}", $"{bestCurrent:N1}", $"{ratio:N2}", $"{lost} of {turns}", verdict);
        return !isSlower;
    }
}
