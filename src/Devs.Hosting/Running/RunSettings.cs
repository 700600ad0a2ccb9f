namespace Devs.Hosting.Running;

/// <summary>What the command line asks for.</summary>
internal sealed record RunSettings(SimulatorOptions Options, double Until, long? Steps, TraceFilter Filter)
{
    /// <summary>The time at which the statistics start afresh.</summary>
    public double? WarmUp { get; init; }

    public string? EventsPath { get; init; }

    public string? OutPath { get; init; }

    public string? TracePath { get; init; }

    public string? ReportPath { get; init; }

    public Reports.ReportOptions? ReportOptions { get; init; }

    public bool Pauses { get; init; }

    /// <summary>Whether the engine is the choice of the user, and not of the program.</summary>
    public bool NamesEngine { get; init; }
}
