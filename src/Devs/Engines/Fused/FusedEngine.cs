using Devs.Running;

namespace Devs.Engines.Fused;

/// <summary>Drives a generated loop, and runs the rounds that it hands back: ties, injections, bags and observed ports. It scans the deadlines, with no queue.</summary>
internal sealed class FusedEngine : RoutedEngine
{
    // The generated loop checks the limit on events only between its rounds, which is too coarse for a very low one.
    const long LowestFusedLimit = 1024;

    readonly FusedLoop loop;
    readonly AtomicModel[] models;
    readonly bool isClassic;
    SelectWalk? walk;

    public FusedEngine(RunState run, FusedLoop loop) : base(run)
    {
        this.loop = loop;
        models = Roster.Models;
        isClassic = run.Semantics == Semantics.Classic;
        Round.IsFused = true;
        TapsChanged();
    }

    public override EngineKind Kind => EngineKind.Fused;

    public override ulong NextTick => Scan();

    bool MayLoop
    {
        get
        {
            foreach (var model in models)
            {
                if ((model.Flags & (ModelFlags.Posted | ModelFlags.PostsExpected)) == ModelFlags.Posted)
                    return false;
            }

            return Round.Guard.Limit >= LowestFusedLimit;
        }
    }

    [MethodImpl(Hot.Root)]
    public override void RunRounds()
    {
        // A post that the generator did not foresee interrupts the run, so this holds until the next call.
        var mayLoop = MayLoop;
        var round = Round;
        while (true)
        {
            var sender = !mayLoop ? FusedLoop.BetweenRounds : isClassic ? loop.RunClassic(round) : loop.RunParallel(round);
            if (sender != FusedLoop.BetweenRounds)
            {
                Round.EnlistDue(models[sender]);
                models[sender].__Apply(DevsFunction.Flush, round);
                Finish(due: 1);
                continue;
            }

            var tick = Scan();
            if (tick >= Volatile.Read(ref round.Limit))
                return;
            Play(tick, hasInjections: false);
            if (!mayLoop && MayLoop)
                return;
        }
    }

    public override void RunRound(ulong tick) => Play(tick, Injections.NextTick == tick);

    public override void TapsChanged()
    {
        var (ports, taps) = (new PortList(), Round.Network.Taps);
        foreach (var model in models)
        {
            ports.Of(model);
            for (var index = 0; index < ports.Count; index++)
                ports[index].Junction?.AllowFusing(taps.IsEmpty || !ReachesTap(ports[index], taps));
        }
    }

    static bool ReachesTap(DevsPort port, TapTable taps) => taps.On(port) is not null || port.Targets.Any(target => ReachesTap(target, taps));

    [MethodImpl(Hot.Inline)]
    ulong Scan()
    {
        var first = Ticks.Never;
        foreach (var model in models)
            first = Math.Min(first, model.__DueAt(Round));
        return first;
    }

    [MethodImpl(Hot.Root)]
    void Play(ulong tick, bool hasInjections)
    {
        var round = Round;
        round.MoveTo(tick);
        if (isClassic && hasInjections)
        {
            Injections.RouteNext();
            Finish(due: 0);
            return;
        }

        foreach (var model in models)
        {
            if (model.__DueAt(round) == tick)
                Round.EnlistDue(model);
        }

        if (isClassic && round.MemberCount > 1)
            KeepSelected();

        var due = round.MemberCount;
        if (hasInjections)
            RouteInjections();
        foreach (var slot in round.Members.AsSpan(0, due))
            models[slot].__Emit(round);
        Finish(due);
    }

    void KeepSelected()
    {
        foreach (var slot in Members)
            models[slot].Flags &= ~ModelFlags.Due;

        var selected = (walk ??= new()).Pick(Members, models);
        Round.MemberCount = 0;
        Round.EnlistDue(selected);
    }

    /// <summary>Step 4. Under Classic DEVS the selected model goes first, and a receiver that is due itself stays due.</summary>
    [MethodImpl(Hot.Inline)]
    void Finish(int due)
    {
        CloseRouting();
        var members = Members;
        Roster.Sort(isClassic ? members[due..] : members);
        foreach (var slot in members)
        {
            var model = models[slot];
            if (isClassic && !model.Has(ModelFlags.Due))
                model.__Apply(DevsFunction.External, Round);
            else
                model.__Transition(Round);
            model.Flags &= ~ModelFlags.InRound;
        }

        Round.MemberCount = 0;
    }
}
