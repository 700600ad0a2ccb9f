using Devs.Reports.Summarising;

namespace Devs.Reports.Page;

/// <summary>The states that the page holds past its listed events, as rows in order of time for run.js.</summary>
internal static class PageStates
{
    public static IEnumerable<object?[]> Rows(RunSummary run)
    {
        // The final states matter most. If the others do not all fit, fewer instants are kept.
        var room = run.Limits.Characters / 2L;
        var final = run.FinalStates.TakeWhile(state => (room -= Size(state)) >= 0).ToList();
        var instants = run.LaterStates.Kept;
        while (instants.Count != 0 && instants.Sum(states => states.Sum(Size)) > room)
            instants = [.. instants.Where((_, place) => place % 2 == 1)];
        return instants.SelectMany(states => states).Concat(final).Select(Row);
    }

    static long Size(LaterState later) => 40 + later.State.Fields.Sum(EventList.Size);

    static object?[] Row(LaterState later) =>
        [
            later.Model.Number,
            later.Time,
            later.Model.NumberOf(later.State.Phase),
            later.Deadline,
            .. later.State.Fields.Select(PageValue.Of),
        ];
}
