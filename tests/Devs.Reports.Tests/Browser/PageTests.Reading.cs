using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Devs.Reports.Tests.Browser;

// Finding one's way: by address, by keyboard and on a phone.
public sealed partial class PageTests
{
    [BrowserFact]
    public async Task BackAndReloadKeepTheView()
    {
        await Open(Traces.Line());
        await Choose("first");
        await Seek("4");
        await Tab("Events");
        await page.GetByLabel("Search events").FillAsync("ignored");
        await page.WaitForFunctionAsync("() => location.hash.includes('ignored')");

        await page.ReloadAsync();
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(1);
        await Expect(page.Locator("#clock")).ToHaveValueAsync("4");

        await page.GoBackAsync();
        await Expect(page.Locator(".present .title")).ToHaveTextAsync("active");
        await page.GoBackAsync();
        await Expect(page.Locator(".opens .title")).ToHaveTextAsync(["first", "second"]);
    }

    [BrowserFact]
    public async Task TheKeysServeWhatHasTheFocusAndTheFocusIsKept()
    {
        await Open(Traces.Ring(4, until: 50));
        for (var presses = 0; presses < 4; presses++)
            await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator("#play")).ToBeFocusedAsync();

        await page.GetByLabel("Open Nodes[1]").PressAsync("Space");
        await Expect(page.Locator("#trail")).ToContainTextAsync("Nodes[1]");
        await Expect(page.Locator("#view")).ToBeFocusedAsync();
        await Card("State").Locator(".scroll").PressAsync("ArrowRight");
        await Expect(page.Locator("#round")).ToHaveTextAsync("Start");

        await page.Locator("#tree .chosen .name").PressAsync("ArrowUp");
        await page.Keyboard.PressAsync("ArrowUp");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#tree .name").First).ToBeFocusedAsync();

        await Tab("Events");
        await page.Locator(".pager button").Last.PressAsync("Enter");
        await Expect(page.Locator(".pager")).ToContainTextAsync("101 to");
        await Expect(page.Locator(".pager button").Last).ToBeFocusedAsync();
    }

    [BrowserFact]
    public async Task OnAPhoneNothingIsOffTheSideAndTheControlsLeaveRoom()
    {
        const int Width = 390;
        await Open(Traces.Ward());
        await page.SetViewportSizeAsync(Width, 800);

        foreach (var tab in Tabs.Append("Processes").Append("Events"))
        {
            await Tab(tab);
            Assert.Equal(Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }

        var description = await page.Locator(".events td:last-child").First.BoundingBoxAsync();
        Assert.InRange(description.X + description.Width, 300, Width);
        Assert.InRange((await page.Locator("#slider").BoundingBoxAsync()).Width, 300, Width);
        Assert.InRange((await page.Locator("footer").BoundingBoxAsync()).Height, 40, 100);
    }

    [BrowserFact]
    public async Task OnePlaneCanBeToldFromTheOthers()
    {
        await Open(Traces.Airport());
        await Tab("Events");
        foreach (var words in new[] { "plane 5", "Id: 5", "\"Id: 5, Emergency\"" })
        {
            await page.GetByLabel("Search events").FillAsync(words);
            var rows = await page.Locator("tbody tr").AllTextContentsAsync();
            Assert.NotEmpty(rows);
            Assert.All(rows, row => Assert.Contains("{Id: 5,", row));
        }

        await page.Locator("tbody button").First.ClickAsync();
        await Tab("Run");
        await Expect(page.Locator(".token.flagged")).ToHaveTextAsync("5 Emergency");

        // The landings are stopped while planes come, and only Go ends that. No bay is ever stopped.
        await Choose("Landings");
        await Expect(page.Locator("[data-edge='2 2 external']:not(.faint)")).ToHaveTextAsync("?In");
        await Expect(page.Locator("[data-edge='2 1 external']")).ToHaveTextAsync("?Go");

        await page.SetViewportSizeAsync(1280, 800);
        await Choose("hangar");
        foreach (var bay in Enumerable.Range(0, 4))
            await Expect(page.GetByLabel($"Open bay{bay}")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Choose("bay0");
        await Expect(page.Locator("[data-edge='2 1 external'].faint")).ToHaveCountAsync(1);
    }

    [BrowserFact]
    public async Task ACellOfAnyLayerAndSliceIsReadByKeyboardAndFollowsTheTime()
    {
        await Open(Traces.Room());
        var readout = Card("Cells").Locator(".readout");
        await Expect(page.Locator(".ruler span")).ToHaveTextAsync(["0", "1", "2", "0", "1"]);

        await page.GetByLabel("Slice").SelectOptionAsync("Slice 1");
        foreach (var key in new[] { "ArrowDown", "ArrowDown", "ArrowRight" })
            await page.Locator(".cells").PressAsync(key);
        await Expect(readout).ToHaveTextAsync("Cell (1, 1, 1): 111");

        await Seek("2");
        await Expect(readout).ToHaveTextAsync("Cell (1, 1, 1): 2111");
        await page.GetByLabel("Layer").SelectOptionAsync("IsDry");
        await Expect(readout).ToHaveTextAsync("Cell (1, 1, 1): true");
    }

    [BrowserFact]
    public async Task ASpaceWithMoreStatesThanColoursStillOpens()
    {
        var space = new CellSpace<Badge, Resting>(20, 20);
        space.Fill(at => new($"{at[0]} {at[1]}"));
        await Open(Traces.Of(space, (sim, _) => sim.Run()));

        await page.Locator(".cells")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 410, Y = 410 },
                }
            );
        await Expect(Card("Cells").Locator(".readout")).ToHaveTextAsync("Cell (19, 19): another value");
    }

    readonly record struct Badge(string Text);

    readonly struct Resting : ICellRule<Badge>
    {
        public CellChange<Badge> Next(in CellView<Badge> cell) => cell.Stay;
    }
}
