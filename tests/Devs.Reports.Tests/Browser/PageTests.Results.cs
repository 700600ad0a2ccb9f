using System.Text;
using Devs.Library;
using static Microsoft.Playwright.Assertions;

namespace Devs.Reports.Tests.Browser;

// The results, and times as people read and type them.
public sealed partial class PageTests
{
    // Of 16, the clerk works 12. The queue's area is 9, and the items stay 4, 7 and 10.
    [BrowserFact]
    public async Task ThePageOpensOnFiguresAndChartsOfTheWholeRunThoughItsTraceIsLimited()
    {
        await Open(Traces.Of(new Desk(), (sim, _) => sim.RunUntil(16), new() { MaxTransitions = 2 }));

        await Expect(Card("Clerk").Locator(".figures dd"))
            .ToHaveTextAsync(["75.0%", "3", "6", "0.5625", "2", "7", "1", "3", "3"]);
        await Expect(page.Locator(".chart .title"))
            .ToHaveTextAsync(["Time", "Queue", "Time", "Wait", "Time", "Utilization", "Time in system", "Count"]);
        await Expect(page.Locator(".chart").First.Locator(".value")).ToHaveTextAsync(["0", "1", "2"]);
        await Expect(page.Locator(".readout").Last).ToHaveTextAsync("Outside the bins: 1 at 10 or above");

        await page.Locator(".chart").Nth(1).PressAsync("End");
        await Expect(page.Locator(".readout").Nth(1)).ToHaveTextAsync("From 9: mean 6 of 1");
    }

    // The clocks go from 02:00 to 03:00, so 16 hours end at 17:00. After 6 hours, the clerk works 7 of 10.
    [BrowserFact]
    public async Task DatesFollowSummerTimeAndTheFiguresHaveUnitsAndLeaveOutTheWarmUp()
    {
        var calendar = RunCalendar.Hours.StartingAt(new DateTime(2027, 3, 28), "Europe/Berlin");
        await Open(Traces.Of(new Desk(), RunWithWarmUp, calendar: calendar));

        await Expect(page.Locator(".lead strong")).ToHaveTextAsync("From Sun 2027-03-28 00:00 to Sun 2027-03-28 17:00");
        await Expect(Card("Clerk")).ToContainTextAsync("station, from Sun 2027-03-28 07:00 to");
        await Expect(Card("Clerk")).ToContainTextAsync("Utilization70.0%Mean wait6 h");
        await Expect(page.Locator(".warm-up")).ToHaveCountAsync(3);

        await Tab("Run");
        await Seek("2027-03-28 04:00");
        await Expect(page.Locator("#slider")).ToHaveValueAsync("3");
        await Seek("2027-03-28 02:30");
        await Expect(page.Locator("#clock:invalid")).ToHaveCountAsync(1);
        await Expect(page.Locator("#slider")).ToHaveValueAsync("3");

        static void RunWithWarmUp(Simulator sim, Desk desk)
        {
            sim.RunUntil(6);
            sim.ResetStatistics();
            sim.RunUntil(16);
        }
    }

    [BrowserFact]
    public async Task FiguresThatAreOlderThanTheTraceSaySo()
    {
        var sim = new Simulator(new Desk());
        sim.RunUntil(6);
        using var stream = new MemoryStream();
        using (sim.TraceToStream(stream))
            sim.RunUntil(16);
        await Open(Encoding.UTF8.GetString(stream.ToArray()));

        await Expect(page.Locator(".lead")).ToContainTextAsync("the figures count from earlier");
        await Expect(Card("Clerk")).ToContainTextAsync("station, from 0 to 16Utilization75.0%");
    }

    // The job reaches node 0 at every multiple of 4.
    [BrowserFact]
    public async Task ATypedTimeMayHaveThousandsAndTheFinalStateIsThere()
    {
        await Open(Traces.Ring(4, until: 1000.25), limits: new() { Events = 32 });
        await Choose("Nodes[0]");

        await Seek("1,5");
        await Expect(page.Locator("#clock:invalid")).ToHaveCountAsync(1);
        await Seek("1,000.25");
        await Expect(Card("State").Locator("tbody tr")).ToContainTextAsync(["Phaseactive", "Time left0.75"]);
    }

    [BrowserFact]
    public async Task AFailedRunSaysSoAboveItsResults()
    {
        var station = new Station<int>(1, (item, _) => item > 0 ? item : throw new NotSupportedException("<u>no"));
        await Open(Traces.Of(station, RunIntoFault, calendar: RunCalendar.Minutes));

        await Expect(page.Locator(".notice")).ToContainTextAsync("The run failed at 4 min.");
        await Expect(page.Locator(".notice")).ToContainTextAsync("<u>no");
        await Expect(page.Locator(".figures dd").First).ToHaveTextAsync("25.0%");

        static void RunIntoFault(Simulator sim, Station<int> station)
        {
            sim.Inject(station.In, 1, at: 1);
            sim.Inject(station.In, 0, at: 4);
            Assert.ThrowsAny<SimulationException>(() => sim.Run());
        }
    }
}
