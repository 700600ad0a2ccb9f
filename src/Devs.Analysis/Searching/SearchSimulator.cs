using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Devs.Analysis.Draws;
using Devs.Analysis.Outside;
using Devs.Reflection;

namespace Devs.Analysis.Searching;

/// <summary>
/// The one simulator of a search, which is put back into any state that it has had. Disposing it leaves the objects
/// that the model was given as they were found.
/// </summary>
internal sealed class SearchSimulator(Scenario scenario, ClockReads reads) : IDisposable
{
    readonly SearchChooser chooser = new();
    Backup? given;
    OutsideWatch? outside;
    UInt128? sharedAtFirst;
    string? drawDoubt;
    bool hasFailed;

    public RunView Run { get; private set; } = null!;

    public DevsModel Model => Run.Root;

    public Snapshots Snapshots { get; } = new();

    /// <summary>What the user's code reads outside the state, and that is taken to decide nothing.</summary>
    public string[] Unchecked { get; private set; } = [];

    /// <summary>Builds the model for the first time, and finds out what the conditions have in common with it.</summary>
    /// <returns>The first outcomes of its initialize handlers, which it has had.</returns>
    public Outcomes Open(Delegate[] conditions)
    {
        if (ReflectionCodecs.IsAvailable)
            OpenWatched(conditions);
        else
            Start(scenario.CreateModel(), FirstOutcomes());

        if (Array.Find(scenario.Inputs, input => input.PortOf(Model)?.Inspect().Owner != Model) is { } stranger)
            throw new ArgumentException($"Only an input of the root can be allowed; this is {stranger.PortOf(Model)}.");

        // A model may keep a message, and compare it with a later one by identity.
        Share([.. scenario.Inputs.Select(input => input.Value).OfType<object>().Where(MayHaveIdentity)]);
        return chooser.Outcomes!;
    }

    /// <summary>Builds and initializes the model again.</summary>
    public void Restart(Outcomes outcomes)
    {
        given?.PutBack();
        Start(scenario.CreateModel(), outcomes);
    }

    /// <summary>Why the search so far can prove nothing, or null.</summary>
    public string? FindDoubt()
    {
        outside?.Check();
        return outside?.Doubt ?? drawDoubt;
    }

    public Snapshot Save()
    {
        if (sharedAtFirst is not null && Snapshots.HashOfShared() != sharedAtFirst)
        {
            throw new InvalidOperationException(
                "The model has changed an allowed message or an object that the condition has captured, "
                    + "which every branch of the search shares. Let it copy the object, or make that a struct."
            );
        }
        return Snapshots.Take(Run.Simulator);
    }

    /// <summary>Puts the run in a state, from which its draws will come out in some way.</summary>
    public void Load(Snapshot snapshot, Outcomes? outcomes)
    {
        if (hasFailed || RunAccess.Of(Run.Simulator).IsEdited)
            Restart(FirstOutcomes());
        chooser.ForgetStreams();
        Snapshots.Restore(snapshot, Run.Simulator);
        chooser.NotePositions();
        chooser.Outcomes = outcomes;
    }

    public void Inject(Allowed input, ulong tick) => Run.InjectAtTick(input.PortOf(Model), input.Value, tick);

    public void RestAt(ulong tick) => RunAccess.Of(Run.Simulator).RestAt(tick);

    /// <returns>The model's fault, or null.</returns>
    public SimulationException? Step()
    {
        SimulationException? failure = null;
        outside?.BeforeRound();
        try
        {
            Run.Simulator.Step();
        }
        catch (SimulationException fault)
        {
            hasFailed = true;
            failure = fault;
        }

        outside?.AfterRound();
        drawDoubt ??= chooser.FindDoubt();
        return failure;
    }

    /// <summary>The hash of a state with all that can decide its future, but for the clocks.</summary>
    public UInt128 TimelessHashOf(Snapshot snapshot) =>
        reads.IsCounterRead ? snapshot.Hash ^ snapshot.HashOfCounters : snapshot.Hash;

    /// <summary>
    /// Adds to the hash of a state those of the clocks that can decide its future. The chance that two of a million
    /// states share 128 bits is below 10⁻²⁶.
    /// </summary>
    public UInt128 KeyOf(UInt128 timeless, ulong gridStep)
    {
        var now = Run.Tick;
        var sinceGrid = gridStep == 0 ? 0 : now % gridStep;
        var elapsedReaders = Model.Inspect().AndDescendants().OfType<AtomicModel>().Where(reads.IsElapsedRead);
        ulong[] words =
        [
            (ulong)timeless,
            (ulong)(timeless >> 64),
            reads.IsNowRead ? now : sinceGrid,
            .. elapsedReaders.Select(model => now - model.Inspect().LastTransition),
        ];
        return BinaryPrimitives.ReadUInt128LittleEndian(SHA256.HashData(MemoryMarshal.AsBytes(words.AsSpan())));
    }

    public void Dispose() => given?.PutBack();

    static bool MayHaveIdentity(object value) =>
        value is not (NoValue or string or Enum) && !value.GetType().IsPrimitive;

    Outcomes FirstOutcomes() => new(time: 0, scenario.MaxStates);

    [RequiresUnreferencedCode(CodeReads.Reason)]
    void OpenWatched(Delegate[] conditions)
    {
        // The constructors and the initialize handlers may already change what the model is given.
        var backup = new Backup(enters: _ => true).Add(scenario.CreateModel);
        var model = scenario.CreateModel();
        backup.Add(model);
        Start(model, FirstOutcomes());
        var state = Snapshots.ObjectsOf(Run.Simulator);
        backup.KeepOnly(state);
        given = backup;

        // A restore fills some objects in place and replaces others, and a condition would keep reading the old ones.
        var captured = OutsideWatch.CapturedBy(conditions).Where(state.Contains).ToArray();
        HashSet<object> inPlace = new(ReferenceEqualityComparer.Instance);
        if (captured.Length != 0)
        {
            Load(Save(), outcomes: null);
            inPlace.UnionWith(captured.Where(Snapshots.ObjectsOf(Run.Simulator).Contains));
            Restart(FirstOutcomes());
            Share([.. captured.Where(value => !inPlace.Contains(value))]);
        }
        outside = new(Run, state, conditions, inPlace);
        Unchecked = outside.Unchecked;
    }

    void Share(object[] values)
    {
        Array.ForEach(values, Snapshots.Share);
        if (values.Length != 0)
            sharedAtFirst = Snapshots.HashOfShared();
    }

    void Start(DevsModel model, Outcomes outcomes)
    {
        chooser.ForgetStreams();
        chooser.Outcomes = outcomes;
        var simulator = RunAccess.CreateSimulator(model, scenario.Options, scenario.FollowsSeed ? null : chooser);
        RunAccess.Of(simulator).ClockReads = reads;
        Run = simulator.Inspect();
        hasFailed = false;
        drawDoubt ??= chooser.FindDoubt();
    }
}
