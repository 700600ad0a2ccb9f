using Microsoft.Playwright;
using static Devs.Workbench.Tests.Browser.Modeller;
using static Microsoft.Playwright.Assertions;

namespace Devs.Workbench.Tests.Browser;

public sealed partial class EditingTests
{
    [BrowserFact]
    public async Task A_generator_a_processor_and_a_transducer_are_drawn_and_run_without_typing_code()
    {
        await DrawGenerator();
        await DrawProcessor();
        await DrawTransducer();
        await DrawExperiment();

        AssertWritten(
            "Generator.cs",
            "Generator(double period = 2)",
            "[HoldIn(nameof(period), Then = Active)] Active",
            "count += 1;",
            "Out.Send(count);"
        );
        AssertWritten(
            "Processor.cs",
            "[HoldIn(nameof(serviceTime), Then = Idle), Ignores(nameof(In))] Busy",
            "[External(nameof(In), Phase.Idle)]",
            "job = value;",
            "HoldIn(Phase.Busy);",
            "Out.Send(job);"
        );
        AssertWritten("Transducer.cs", "[External(nameof(Solved), Phase.Idle)]", "solutions += 1;");
        AssertWritten(
            "Gpt.cs",
            "[Couple(nameof(generator.Out), nameof(processor.In))]",
            "[Couple(nameof(generator.Out), nameof(transducer.Arrived))]",
            "[Couple(nameof(processor.Out), nameof(transducer.Solved))]",
            "[Component] readonly Processor processor = new(serviceTime: 3);"
        );

        // Jobs come at 2, 4, … 20. The processor takes those at 2, 6, 10, 14 and 18, and the last is not done by 20.
        await user.Tab("Run");
        await Expect(Labelled(page.Locator(".run-bar"), "Status")).ToHaveTextAsync("Paused");
        await page.Locator(".run-clock input").FillAsync("20");
        await page.Keyboard.PressAsync("Enter");
        await user.Box("transducer").ClickAsync();
        await Expect(Labelled(page.Locator(".details"), "arrivals")).ToHaveValueAsync("10");
        await Expect(Labelled(page.Locator(".details"), "solutions")).ToHaveValueAsync("4");
        await user.Tab("Edit");
    }

    void AssertWritten(string file, params string[] pieces) =>
        Assert.All(pieces, piece => Assert.Contains(piece, Project.Read(file)));

    async Task DrawGenerator()
    {
        await user.NewModel("Generator", "Atomic");
        await user.NewPort("Output", "Out");
        await user.NewVariable("period", "Parameter", "2");
        await user.NewVariable("count", "State");

        await user.Phase("Idle").ClickAsync();
        await Labelled(user.Inspector, "Name").FillAsync("Active");
        await page.Keyboard.PressAsync("Enter");

        await user.DrawArc("Active", "Active");
        await user.Fill("Time", "period");
        await Button(user.Dialog, "Send a message").ClickAsync();
        await user.AddChange("count", "rises by", "1");
        await user.Submit();
        await Expect(page.Locator(".react-flow__edge.internal")).ToContainTextAsync("Out!count");
    }

    async Task DrawProcessor()
    {
        await user.NewModel("Processor", "Atomic");
        await user.NewPort("Input", "In");
        await user.NewPort("Output", "Out");
        await user.NewVariable("serviceTime", "Parameter", "1");
        await user.NewVariable("job", "State");

        await user.Click("Phase");
        await user.Choose("Lasts", "A time");
        await user.Fill("Time", "serviceTime");
        await user.Submit();
        await Labelled(user.Inspector, "Ignore messages on In").ClickAsync();
        await user.Settle();

        await user.DrawArc("Idle", "Busy");
        await user.AddChange("job", "becomes", "value");
        await user.Submit();
        await user.DrawArc("Busy", "Idle");
        await Button(user.Dialog, "Send a message").ClickAsync();
        await user.Submit();
        await Expect(page.Locator(".react-flow__edge.external")).ToContainTextAsync("In?");
        await Expect(page.Locator(".react-flow__edge.internal")).ToContainTextAsync("Out!job");
    }

    async Task DrawTransducer()
    {
        await user.NewModel("Transducer", "Atomic");
        foreach (var (port, counter) in new[] { ("Arrived", "arrivals"), ("Solved", "solutions") })
        {
            await user.NewPort("Input", port);
            await user.NewVariable(counter, "State");
            await user.DrawArc("Idle", "Idle");
            await user.Choose("On input", port);
            await user.AddChange(counter, "rises by", "1");
            await user.Submit();
        }
    }

    async Task DrawExperiment()
    {
        await user.NewModel("Gpt", "Coupled");
        await Expect(page.GetByText("Gpt has no components yet")).ToBeVisibleAsync();
        foreach (
            var (model, x, y) in new[] { ("Generator", 150, 350), ("Processor", 400, 230), ("Transducer", 660, 350) }
        )
        {
            // The project's own come first; the library has models of these names too.
            await Button(page.Locator(".palette"), $"Add {model}")
                .First.DragToAsync(
                    page.Locator(".react-flow__pane"),
                    new()
                    {
                        TargetPosition = new() { X = x, Y = y },
                    }
                );
            await Expect(user.Box(model.ToLowerInvariant())).ToBeVisibleAsync();
        }

        await user.Box("processor").ClickAsync();
        await Labelled(user.Inspector, "serviceTime").FillAsync("3");
        await page.Keyboard.PressAsync("Enter");

        await user.Couple("generator.Out", "processor.In");
        await user.Couple("generator.Out", "transducer.Arrived");
        await user.Couple("processor.Out", "transducer.Solved");
        await Expect(page.Locator(".dock")).ToHaveAttributeAsync("data-checking", "false");
        await Expect(page.Locator(".problem-badge")).ToHaveCountAsync(0);
    }
}
