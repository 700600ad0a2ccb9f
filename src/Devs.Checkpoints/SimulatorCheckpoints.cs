using Devs.Checkpoints.Files;
using Devs.Checkpoints.Restoring;
using Devs.Checkpoints.Saving;
using Devs.Checkpoints.Values;
using Devs.Files;

#pragma warning disable RS0026 // The overloads differ in a required parameter, so no call is ambiguous.

namespace Devs.Checkpoints;

/// <summary>Saves a run between two rounds, and brings it back, in any process and on any engine.</summary>
public static class SimulatorCheckpoints
{
    /// <summary>Writes the whole state of a run. If any of it is refused, nothing is written.</summary>
    /// <exception cref="CheckpointException">Some state cannot be saved. The message names it.</exception>
    /// <exception cref="InvalidOperationException">The simulator is running, or has failed.</exception>
    public static void SaveCheckpoint(this Simulator simulator, Stream stream, CheckpointOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        ArgumentNullException.ThrowIfNull(stream);
        var saved = RunSaver.Save(simulator, new Session(options?.AddCodecs));
        saved.Warnings = RunAccess.Of(simulator).Warnings;
        CheckpointFile.Write(stream, saved);
    }

    /// <summary>Writes the whole state of a run to a file, which is replaced only once the new one is whole.</summary>
    /// <inheritdoc cref="SaveCheckpoint(Simulator, Stream, CheckpointOptions)" path="/exception"/>
    public static void SaveCheckpoint(this Simulator simulator, string path, CheckpointOptions? options = null)
    {
        using var file = new WholeFile(path);
        simulator.SaveCheckpoint(file.Stream, options);
        file.Commit();
    }

    /// <summary>Puts a new model in the saved state.</summary>
    /// <param name="model">A model that is created as the saved one was.</param>
    /// <param name="stream">The checkpoint.</param>
    /// <param name="options">The engine and the threads.</param>
    /// <returns>The simulator, which goes on as the saved one would.</returns>
    /// <exception cref="CheckpointException">The file is cut, damaged, or of another model.</exception>
    public static Simulator RestoreCheckpoint(this DevsModel model, Stream stream, CheckpointOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new();
        var session = new Session(options.AddCodecs);
        var saved = CheckpointFile.Read(stream, model, session);
        var simulator = new Simulator(model, saved.Options with { Engine = options.Engine, Threads = options.Threads });
        RunRestorer.Restore(saved, simulator, session);
        RunAccess.Of(simulator).Warnings = saved.Warnings;
        foreach (var doubt in session.Unchecked)
            model.Warn(subject: doubt, doubt);
        return simulator;
    }

    /// <summary>Puts a new model in the state that a file holds.</summary>
    /// <returns>The simulator, which goes on as the saved one would.</returns>
    /// <exception cref="CheckpointException">The file is cut, damaged, or of another model.</exception>
    public static Simulator RestoreCheckpoint(this DevsModel model, string path, CheckpointOptions? options = null)
    {
        using var file = File.OpenRead(path);
        return model.RestoreCheckpoint(file, options);
    }
}
