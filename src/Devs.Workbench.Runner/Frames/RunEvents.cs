using Devs.Reports.Drawing;
using Devs.Reports.Page;
using Devs.Workbench.Runner.Debugging;
using static Devs.Reports.Page.PageJson;

namespace Devs.Workbench.Runner.Frames;

/// <summary>Describes what has just happened.</summary>
internal static class RunEvents
{
    const int MaxText = 500;
    const int MaxHops = 500;
    const int MaxProtocolLines = 200;

    public static Members Of(long serial, TraceRecord record)
    {
        var described = new Members
        {
            ["serial"] = serial,
            ["time"] = record.Time,
            ["kind"] = "other",
            ["text"] = Short(
                record is CellsRecord cells ? TraceText.OneLine(cells.ToString(maxCells: 20)) : record.ToLine()
            ),
        };
        if (record is MessageRecord { Route: var route })
        {
            described["kind"] = "message";
            described["value"] = Short(route[0].Value.Plain());
            described["hops"] = route
                .Skip(1)
                .Take(MaxHops)
                .Select(visit => Row($"{route[visit.From].Port}", $"{visit.Port}"));
            described["ignoredAt"] = route
                .Where(visit => visit.IsIgnored)
                .Take(MaxHops)
                .Select(visit => $"{visit.Port}");
        }
        else if (record is TransitionRecord transition)
        {
            described["kind"] = "transition";
            described["model"] = transition.Model.Path;
            described["transition"] = transition.Kind.ToString().ToLowerInvariant();
            described["from"] = transition.Before.Phase;
            described["to"] = transition.After.Phase;
        }

        return described;
    }

    public static Members Of(ProtocolRound round) =>
        new()
        {
            ["total"] = round.Total,
            ["shown"] = round.Shown,
            ["messages"] = round
                .LastShown(MaxProtocolLines)
                .Select(line => new Members
                {
                    ["name"] = line.Name,
                    ["model"] = line.Model,
                    ["port"] = line.Port,
                    ["value"] = line.Value is null ? null : Short(line.Value),
                    ["text"] = Short(line.Text),
                }),
        };

    public static string Short(string text) => Lettering.Shorten(text, MaxText);
}
