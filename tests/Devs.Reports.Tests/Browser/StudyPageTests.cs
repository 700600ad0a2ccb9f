using Devs.Experiments;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Devs.Reports.Tests.Browser;

/// <summary>The page of an experiment with ten measures and 200 points.</summary>
public sealed partial class StudyPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    // A4 within its margins, in pixels.
    const int SheetWidth = 680;

    const string CountOutside = """
        selector => [...document.querySelectorAll(selector)]
            .map(element => element.getBoundingClientRect())
            .filter(box => box.left < 0 || box.right > document.documentElement.clientWidth + 0.5).length
        """;

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task ItFitsADesktopAPhoneAndASheetAndWorksByKeyboard()
    {
        var page = await chromium.Context.NewPageAsync();
        await page.GotoAsync(new Uri(await WritePage()).AbsoluteUri);

        await Expect(page.Locator(".answer")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(page.Locator(".answer h2")).ToHaveTextAsync("Recommended Lanes = 10, Speed = 10");
        Assert.Equal(0, await page.EvaluateAsync<int>(CountOutside, "table, text"));

        await page.SetViewportSizeAsync(390, 800);
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(0, await page.EvaluateAsync<int>(CountOutside, "text"));

        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("ArrowRight");
        await page.WaitForFunctionAsync(
            "document.activeElement.matches('.table') && document.activeElement.scrollLeft > 0"
        );
        await page.GetByText("All 200 designs").PressAsync("Space");
        await Expect(page.Locator("details tbody").First.Locator("tr:visible")).ToHaveCountAsync(200);

        await page.SetViewportSizeAsync(SheetWidth, 1000);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(0, await page.EvaluateAsync<int>(CountOutside, "table, text"));
    }

    async Task<string> WritePage()
    {
        var experiment = new Experiment<(int Lanes, int Speed), Idle>(_ => new())
        {
            Points = Grid.Of(Enumerable.Range(1, 20), Enumerable.Range(1, 10)),
            Replications = 1,
            Until = 1,
        };
        experiment.Cost("cost", point => (10 * point.Lanes) + point.Speed, "€").Minimize("cost");
        experiment.Measure("flow", (point, _) => point.Lanes * point.Speed).AtLeast("flow", 100);
        foreach (var gate in Enumerable.Range(1, 8))
            experiment.Measure($"time spent at gate {gate}", (point, _) => Math.Pow(9, gate) / point.Lanes, "min");

        (await experiment.RunAsync()).WriteHtml(scratch["study.html"]);
        return scratch["study.html"];
    }

    [Atomic]
    sealed partial class Idle;
}
