using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Devs.Workbench.Tests.Browser;

/// <summary>Works the Edit side as a person does, with the mouse and the forms.</summary>
sealed class Modeller(IPage page)
{
    public ILocator Dialog => page.Locator("dialog");

    public ILocator Inspector => page.Locator(".inspector");

    public ILocator Box(string name) => page.Locator($"[data-component='{name}']");

    public ILocator Phase(string name) => page.Locator($"[data-phase='{name}']");

    public ILocator Pin(string name) => page.Locator($"[data-handleid='{name}']");

    public ILocator Wire(string from, string to) => page.Locator($"[data-id='coupling:{from}->{to}']");

    public static ILocator Button(ILocator within, string name) =>
        within.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Labelled(ILocator within, string label) => within.GetByLabel(label, new() { Exact = true });

    public Task Click(string name) => Button(page.Locator("body"), name).ClickAsync();

    public Task Tab(string name) => page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    public Task Fill(string label, string text) => Labelled(Dialog, label).Last.FillAsync(text);

    public Task Choose(string label, string value) => Labelled(Dialog, label).Last.SelectOptionAsync(value);

    /// <summary>Submits the open dialog. A refusal fails the test at once, with its words.</summary>
    public async Task Submit()
    {
        await Dialog.Locator("[type=submit]").ClickAsync();
        await Expect(page.Locator("dialog:not(:has(.refusal))")).ToHaveCountAsync(0);
        Assert.Empty(await page.Locator(".refusal").AllTextContentsAsync());
    }

    public async Task Open(string model)
    {
        await page.Locator(".model-entry", new() { HasText = model }).ClickAsync();
        await Expect(page.Locator(".trail span")).ToHaveTextAsync(model);
        await Expect(Inspector.Locator("h2")).ToHaveTextAsync(model);
    }

    public async Task NewModel(string name, string kind)
    {
        await Click("New model");
        await Fill("Name", name);
        await Dialog.GetByText(kind, new() { Exact = true }).ClickAsync();
        await Submit();
    }

    public async Task NewPort(string direction, string name)
    {
        await Click(direction);
        await Fill("Name", name);
        await Submit();
    }

    public async Task NewVariable(string name, string role, string value = "")
    {
        await Click("Variable");
        await Fill("Name", name);
        await Dialog.GetByText(role, new() { Exact = true }).ClickAsync();
        await Fill(role == "State" ? "Starts as" : "Default", value);
        await Submit();
    }

    /// <summary>Draws an arc, and leaves its dialog open.</summary>
    public Task DrawArc(string from, string to) => Drag(Phase(from).Locator(".phase-source"), Phase(to));

    public async Task AddChange(string variable, string how, string value)
    {
        await Button(Dialog, "Change a variable").ClickAsync();
        await Choose("Variable", variable);
        await Choose("How it changes", how);
        await Fill("Amount or new value", value);
    }

    public async Task Couple(string from, string to)
    {
        await Drag(Pin(from), Pin(to));
        await Expect(Wire(from, to)).ToBeAttachedAsync();
    }

    public async Task Drag(ILocator from, ILocator to, Func<Task> onTheWay = null)
    {
        await from.HoverAsync();
        await page.Mouse.DownAsync();
        var end = await to.BoundingBoxAsync();
        await page.Mouse.MoveAsync(end.X + end.Width / 2, end.Y + end.Height / 2, new() { Steps = 3 });
        if (onTheWay is not null)
            await onTheWay();
        await page.Mouse.UpAsync();
    }

    /// <summary>Waits until no edit is on its way.</summary>
    public Task Settle() => Expect(page.Locator(".workbench")).ToHaveAttributeAsync("data-busy", "false");
}
