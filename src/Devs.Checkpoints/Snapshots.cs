using System.Buffers.Binary;
using System.Security.Cryptography;
using Devs.Checkpoints.Files;
using Devs.Checkpoints.Restoring;
using Devs.Checkpoints.Saving;
using Devs.Checkpoints.Values;

namespace Devs.Checkpoints;

/// <summary>The state of a run, in memory. It serves only the <see cref="Snapshots"/> that took it.</summary>
public sealed class Snapshot
{
    internal Snapshot(Snapshots series, byte[] bytes)
    {
        Series = series;
        Bytes = bytes;
    }

    /// <summary>A hash of all but the clocks and the counters. Deadlines count from the present tick.</summary>
    public UInt128 Hash { get; internal init; }

    /// <summary>A hash of the members that are a <see cref="StateTraits.Counter"/>.</summary>
    public UInt128 HashOfCounters { get; internal init; }

    /// <summary>The memory that it takes, in bytes.</summary>
    public int Size => Bytes.Length;

    internal Snapshots Series { get; }

    internal byte[] Bytes { get; }
}

/// <summary>Takes the states of a run and puts them back, for a search or for stepping backwards. It serves one thread.</summary>
public sealed class Snapshots
{
    const int SpareBytes = 256;

    readonly Session session = new(addCodecs: null) { TracksOwners = false };
    readonly NameTable names = new();

    // A buffer that grew anew for each large state would keep the collector busy.
    int lastSize;

    /// <summary>
    /// A hash of the content of a value, with what its functions have captured. It is the same in every process. Of a
    /// part that cannot be saved, only the type counts.
    /// </summary>
    public static UInt128 HashOf(object? value) => HashOf(value, new Session(addCodecs: null));

    /// <summary>Has snapshots refer to a value and the objects in it, and not copy them. They then keep their identity.</summary>
    /// <exception cref="CheckpointException">Some of it could not be saved.</exception>
    public void Share(object value)
    {
        var saver = new ValueSaver(session, run: null, new(session.Externals));
        saver.Save(value, value?.GetType() ?? typeof(object), Role.State, new(Model: null, "A value"));
        saver.Finish();
        session.Externals.AddRange(saver.Objects);
    }

    /// <summary>A hash of the present content of all that is shared, by which a change to it shows.</summary>
    public UInt128 HashOfShared() => HashOf(session.Externals.ToArray(), session);

    /// <summary>Takes the state of a resting run.</summary>
    /// <exception cref="CheckpointException">Some state cannot be saved.</exception>
    public Snapshot Take(Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        var run = RunSaver.Save(simulator, session, out var values);
        using var buffer = new MemoryStream(lastSize + SpareBytes);
        var timeless = RunWriter.Write(run, names, buffer);
        var bytes = buffer.ToArray();
        lastSize = bytes.Length;
        var counters = UInt128.Zero;
        if (!values.Drifting.IsEmpty)
        {
            counters = values.Drifting.Normalize(run.Clock.Tick);
            timeless = RunWriter.Write(run, names, buffer);
        }

        var hash = BinaryPrimitives.ReadUInt128LittleEndian(SHA256.HashData(buffer.GetBuffer().AsSpan(0, timeless)));
        return new(this, bytes) { Hash = hash, HashOfCounters = counters };
    }

    /// <summary>The objects that the state and the settings of a resting run are made of, but for shared ones.</summary>
    /// <exception cref="CheckpointException">Some state cannot be saved.</exception>
    public IReadOnlySet<object> ObjectsOf(Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        RunSaver.Save(simulator, session, out var values);
        return values.Objects.ToHashSet(ReferenceEqualityComparer.Instance);
    }

    /// <summary>Puts a run in a state. It may have run since, unless it has failed or its structure has changed.</summary>
    /// <exception cref="CheckpointException">The state is of another model.</exception>
    public void Restore(Snapshot snapshot, Simulator simulator)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        ArgumentNullException.ThrowIfNull(simulator);
        if (snapshot.Series != this)
            throw new ArgumentException("The snapshot was taken by another instance.", nameof(snapshot));
        if (RunAccess.Of(simulator).IsEdited)
            throw new InvalidOperationException("The structure of the run has changed. Restore into a new simulator.");

        using var bytes = new MemoryStream(snapshot.Bytes);
        RunRestorer.Restore(RunReader.Read(bytes, simulator.Inspect().Options, names), simulator, session);
    }

    static UInt128 HashOf(object? value, Session session)
    {
        var saver = new ValueSaver(session, run: null, new([]));
        var saved = saver.Save(value, typeof(object), Role.Setting, new(Model: null, "A value"));
        saver.Finish();
        return new Fingerprints().Of(saved).Hash;
    }
}
