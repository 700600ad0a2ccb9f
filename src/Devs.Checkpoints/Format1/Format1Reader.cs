using Devs.Checkpoints.Format1.Reading;
using Devs.Checkpoints.Format1.Upgrading;
using Devs.Checkpoints.Reflecting;
using Devs.Checkpoints.Values;
using NameTable = Devs.Checkpoints.Files.NameTable;

namespace Devs.Checkpoints.Format1;

/// <summary>
/// Reads the body of a format 1 file as the run that would be saved today. The file has the models, their streams,
/// their state, the couplings, what is scheduled, and last the clocks. Reading/ takes the values as they were stored,
/// with the layouts of our own types from Release/, and Upgrading/ turns them into saved ones.
/// </summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal sealed class Format1Reader
{
    const int MaxSubstreamDepth = 1000;

    readonly StoredModels models;
    readonly ValueUpgrader upgrader = new();
    readonly ValueReader reader;
    readonly StructureReader structure;
    readonly SavedRun run;

    Format1Reader(ValueReader reader, StoredTypes types, StoredModels models, SimulatorOptions options, Session session)
    {
        this.reader = reader;
        this.models = models;
        structure = new(reader, types, models, upgrader, session);
        run = new(options);
    }

    public static SavedRun Read(Stream body, SimulatorOptions options, NameTable names, DevsModel root, Session session)
    {
        // A fault in the model itself is no fault of the file.
        if (root is CoupledModel)
            root.Inspect().EnsureBuilt();

        var types = new StoredTypes(root.GetType().Assembly);
        var models = new StoredModels();
        using var reader = new ValueReader(body, names, types, session, models);
        try
        {
            var format1 = new Format1Reader(reader, types, models, options, session);
            var run = format1.Read(root);
            foreach (var type in format1.upgrader.UsersEnums)
                session.Unchecked.Add(
                    $"its checkpoint is of format 1, and is right only if the members of {TypeNames.Of(type)} still have the same numbers"
                );
            return run;
        }
        catch (Exception fault) when (fault is not (CheckpointException or OutOfMemoryException))
        {
            // The checksum was right, so the model has changed in a way that no name shows, or the file is forged.
            throw new CheckpointException($"The checkpoint does not fit this model: {fault.Message}", fault);
        }
    }

    SavedRun Read(DevsModel root)
    {
        run.Models.AddRange(structure.ReadModels(root));
        var atomics = run.Models.FindAll(model => model.Structure is null);
        var components = run.Models.ConvertAll(model => model.IsAdded ? structure.ReadComponentMembers(model) : []);
        var streams = atomics.ConvertAll(_ => reader.ReadBoolean() ? ReadStream(depth: 0) : null);
        foreach (var (model, members) in run.Models.Zip(components))
            upgrader.UpgradeState(model, models[model].GetType(), [.. members, .. ReadMembers(model)]);
        foreach (var model in run.Models.Where(model => model.Structure is not null))
            structure.ReadCouplings(model);

        foreach (var (model, stream) in atomics.Zip(streams))
        {
            var phase = StockState.PhaseOf(models[model].GetType(), reader.Name());
            model.Schedule = new(phase, reader.ReadUInt64()) { Stream = stream };
            model.Schedule.Posts.AddRange(reader.Several(ReadMessage));
        }
        run.Injections.AddRange(reader.Several(() => new SavedInjection(reader.ReadUInt64(), ReadMessage())));
        ReadClocks(atomics);

        upgrader.Finish();
        run.HashCache = upgrader.HashCache;
        return run;
    }

    SavedStream ReadStream(int depth)
    {
        if (depth > MaxSubstreamDepth)
            throw CheckpointException.Damaged("its random streams are nested too deep");

        var low = reader.ReadUInt64();
        var stream = new SavedStream(new UInt128(reader.ReadUInt64(), low));
        reader.Register(stream);
        for (var count = reader.Count(); count > 0; count--)
            stream.Substreams.Add((reader.Name(), ReadStream(depth + 1)));
        return stream;
    }

    // Each has its name and its declared type before it, and an empty name ends them.
    List<StoredMember> ReadMembers(SavedModel model)
    {
        List<StoredMember> members = [];
        for (var name = reader.Name(); name.Length != 0; name = reader.Name())
            members.Add(new(name, reader.Whole(reader.NamedType(), new(model, name))));
        return members;
    }

    SavedMessage ReadMessage()
    {
        var port = reader.ReadPort();
        var place = new Place(port.Model, $"{port.Name} (a waiting message)");
        return new(port, upgrader.Upgrade(reader.Whole(models.PayloadOf(port), place), place));
    }

    void ReadClocks(List<SavedModel> atomics)
    {
        var tick = Math.Min(reader.ReadUInt64(), Ticks.Last);
        var restingAt = reader.ReadDouble();
        run.Clock = new(tick, double.IsNaN(restingAt) ? null : restingAt, reader.ReadInt64(), reader.ReadInt64());
        foreach (var model in atomics)
            model.Schedule!.LastTransition = reader.ReadUInt64();
    }
}
