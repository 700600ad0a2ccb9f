namespace Devs.Library;

/// <summary>Wires stations into a line with finite buffers, in a <see cref="CoupleAttribute">[Couple]</see> method.</summary>
public static class StationLines
{
    /// <summary>
    /// Couples each station to the next, with a buffer between them. A station whose next buffer is full keeps its
    /// served item, and the server, until there is room. This sets the <see cref="Station{T}.Capacity"/> of all but
    /// the first, and the <see cref="Station{T}.Credits"/> of all but the last.
    /// </summary>
    /// <param name="model">The coupled model that has the stations: <c>this</c>.</param>
    /// <param name="stations">The stations, in the order in which an item visits them.</param>
    /// <param name="buffers">How many items can wait before each station but the first. It may be 0.</param>
    /// <exception cref="ArgumentException">
    /// The numbers do not fit, or a station is there twice, has had items, or has its own value for what this sets.
    /// </exception>
    public static void CoupleLine<T>(
        this CoupledModel model,
        IReadOnlyList<Station<T>> stations,
        IReadOnlyList<int> buffers
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stations);
        ArgumentNullException.ThrowIfNull(buffers);
        if (FaultOf(stations, buffers) is { } fault)
            throw new ArgumentException($"The line cannot be coupled: {fault}.");

        for (var gap = 0; gap < buffers.Count; gap++)
        {
            var sender = stations[gap];
            var receiver = stations[gap + 1];
            model.Couple(sender.Out, receiver.In);
            model.Couple(receiver.Freed, sender.Credit);
            receiver.Follow(sender, buffers[gap]);
        }
    }

    static string? FaultOf<T>(IReadOnlyList<Station<T>> stations, IReadOnlyList<int> buffers)
    {
        if (stations.Count == 0)
            return "it has no stations";
        if (buffers.Count != stations.Count - 1)
            return Invariant($"{stations.Count} stations need {stations.Count - 1} buffers, not {buffers.Count}");

        var seen = new HashSet<Station<T>>();
        for (var index = 0; index < stations.Count; index++)
        {
            var station = stations[index];
            var subject = Invariant($"stations[{index}]");
            if (station is null)
                return $"{subject} is null";
            if (!seen.Add(station))
                return $"{subject} is in it twice";
            if (station.HasAdmitted)
                return $"{subject} has had items already";
            if (index > 0 && buffers[index - 1] < 0)
                return $"the buffer before {subject} is negative";
            if (index > 0 && station.Capacity != int.MaxValue)
                return $"{subject} has a Capacity already, which its buffer is to decide";
            if (index < buffers.Count && station.Credits is not null)
                return $"{subject} has Credits already, which the next buffer is to decide";
        }

        return null;
    }
}
