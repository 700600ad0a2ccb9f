namespace Devs.Processes;

// The line and the holders. Only Serve grants: whatever frees units or shortens the line is followed by a call of it.
public sealed partial class Resource
{
    [State(Shown = false)]
    readonly WaitLine<Request> line = new();

    [Transient]
    Victims<Request> holders = new();

    [State(Shown = false)]
    int busy;

    // While it takes units from holders, so that no one who hears of that is granted them in between.
    [Transient]
    bool isPreempting;

    [State(Shown = false)]
    bool hasHadPreemptor;

    internal int FreeUnits => capacity - down - busy;

    internal IEnumerable<Request> WaitingRequests => line.InOrder();

    /// <summary>The holders, the first to be pre-empted first.</summary>
    [State(Name = "Holdings", Shown = false)]
    internal Request[] HeldRequests
    {
        get => [.. holders.InOrder()];
        set
        {
            holders = new();
            foreach (var request in Enumerable.Reverse(value))
                request.Place = holders.Add(request, request.Priority);
        }
    }

    internal void CountRenege() => Reneges++;

    /// <summary>Checks a request that is about to join the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Admit(Scheduler scheduler, Request request)
    {
        UseFrom(scheduler, request);
        if (request.Units < 1 || shifts is not null)
            AdmitUnusual(scheduler, request);
    }

    /// <summary>Grants a request, or lets it wait.</summary>
    internal void Enter(Scheduler scheduler, Request request)
    {
        if (line.Count == 0 && request.Units <= FreeUnits)
        {
            request.RequestedAt = scheduler.Model.Now;
            Grant(scheduler, request);
            Record(scheduler);
            return;
        }

        Enqueue(scheduler, request);
        if (FreeUnits > 0 || hasHadPreemptor || changes)
            Serve(scheduler);
        else
            QueueLength.Set(scheduler.Model, line.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Enqueue(Scheduler scheduler, Request request)
    {
        request.RequestedAt = scheduler.Model.Now;
        line.Add(request, request.Priority);
        hasHadPreemptor |= request.Preempts;
    }

    internal void Requeue(Request request) => line.AddFirst(request, request.Priority);

    internal void Withdraw(Request request) => line.Remove(request);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void TakeBack(Scheduler scheduler, Request request)
    {
        scheduler.Journal?.OnTakenBack(request);
        request.IsHeld = false;
        holders.Remove(request.Place);
        busy -= request.Units;
        breakdowns?.GiveBack(request, scheduler.Model);
    }

    /// <summary>Grants all that can be granted, and brings the statistics up to date.</summary>
    internal void Serve(Scheduler scheduler)
    {
        if (isPreempting)
            return;

        // A grant can end other waits, so each search starts at the head again.
        while (line.Count != 0 && TryGrantOne(scheduler)) { }
        Record(scheduler);
    }

    internal bool HasRoomFor(JointSeizure.Part part) => part.Units <= FreeUnits && !isPreempting;

    /// <summary>Whether only other parts of a <c>SeizeAll</c> are ahead of this one.</summary>
    internal bool IsTurnOf(JointSeizure.Part part)
    {
        var ahead = line.First;
        while (ahead != part && ahead is JointSeizure.Part)
            ahead = line.After(ahead);
        return ahead == part;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void GrantFromLine(Scheduler scheduler, Request request)
    {
        line.Remove(request);
        Grant(scheduler, request);
    }

    internal void GrantJointly(Scheduler scheduler, JointSeizure.Part part)
    {
        GrantFromLine(scheduler, part);
        Record(scheduler);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool TryGrantOne(Scheduler scheduler)
    {
        var first = line.First!;
        if (first is JointSeizure.Part)
            return TryGrantPastJoint(scheduler);
        return TryGrant(scheduler, first);
    }

    // A SeizeAll that cannot be granted keeps no one waiting.
    bool TryGrantPastJoint(Scheduler scheduler)
    {
        if (FreeUnits <= 0 && !hasHadPreemptor)
            return false;

        for (var request = line.First; request is not null; request = line.After(request))
        {
            if (request is not JointSeizure.Part part)
                return TryGrant(scheduler, request);
            if (part.Whole.TryGrant(scheduler))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool TryGrant(Scheduler scheduler, Request request)
    {
        if (request.Units > FreeUnits)
            return request.Preempts && TryPreemptFor(scheduler, request);

        GrantFromLine(scheduler, request);
        return true;
    }

    void Grant(Scheduler scheduler, Request request)
    {
        scheduler.Timers.Cancel(request);
        request.IsHeld = true;
        request.Place = holders.Add(request, request.Priority);
        busy += request.Units;
        for (var unit = 0; breakdowns is not null && unit < request.Units; unit++)
            breakdowns.Take(request, scheduler.Model);
        if (request.IsNew)
            Wait.AddSince(scheduler.Model, request.RequestedAt);
        if (request is Seizure seizure)
            seizure.OnGranted(scheduler);
        else
            request.OnGranted(scheduler);
    }

    // No one loses a unit unless the request can then be granted.
    bool TryPreemptFor(Scheduler scheduler, Request request)
    {
        var units = request.Units;
        var priority = request.Priority;
        if (!holders.CanFree(units - FreeUnits, priority, static holder => holder.Units))
            return false;

        while (units > FreeUnits && holders.GivesWayTo(priority))
            Preempt(scheduler, holders.First);
        return true;
    }

    void Preempt(Scheduler scheduler, Request holder)
    {
        scheduler.Journal?.ExpectLoss(holder);
        TakeBack(scheduler, holder);
        isPreempting = true;
        holder.OnPreempted(scheduler);
        isPreempting = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Record(Scheduler scheduler)
    {
        QueueLength.Set(scheduler.Model, line.Count);
        Busy.Set(scheduler.Model, busy);
        if (changes)
            RecordChanges(scheduler);
    }

    void AdmitUnusual(Scheduler scheduler, Request request)
    {
        if (request.Units < 1)
            throw Faults.At(request, $"{request.Describe(scheduler)}, but must ask for at least 1");

        // The schedule would keep the run going for ever.
        CatchUp();
        if (request.Units > MostUnits)
            throw Faults.At(
                request,
                Invariant($"{request.Describe(scheduler)}, which never has more than {MostUnits}")
            );
    }
}
