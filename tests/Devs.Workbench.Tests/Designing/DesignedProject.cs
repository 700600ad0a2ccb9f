using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Devs.Workbench.Tests.Designing;

/// <summary>One loaded project for all the tests of the design routes. Each test works on a file of its own.</summary>
public sealed class DesignedProject : IAsyncLifetime
{
    public TestProject Project { get; } = TestProject.Create(("Job.cs", "public record struct Job(int Id);"));

    public TestBench Bench { get; private set; }

    public async Task InitializeAsync()
    {
        Bench = await TestBench.Start(Project.File);
        await Bench.WaitFor("design", design => (string)design["status"] != "loading");
        var loaded = await Bench.Get("/api/design");
        Assert.True((string)loaded["status"] == "ready", (string)loaded["problem"]);
    }

    public async Task DisposeAsync()
    {
        await Bench.DisposeAsync();
        Project.Dispose();
    }

    public string PathOf(string name) => Path.Combine(Project.Folder, name);

    public async Task<int> Revision() => (int)(await Bench.Get("/api/design"))["revision"];

    /// <summary>Saves a file as an IDE would, and waits until the workbench has seen it and checked it.</summary>
    public async Task Save(string name, byte[] bytes)
    {
        var before = await Revision();
        await File.WriteAllBytesAsync(PathOf("saving.tmp"), bytes);
        File.Move(PathOf("saving.tmp"), PathOf(name), overwrite: true);
        await Bench.WaitFor("design", design => (int)design["revision"] > before);
    }

    public Task Save(string name, string text) => Save(name, System.Text.Encoding.UTF8.GetBytes(text));

    public async Task<JsonNode> Checked()
    {
        var revision = await Revision();
        await Bench.WaitFor("design", design => (int)design["revision"] == revision && !(bool)design["checking"]);
        return await Bench.Get("/api/design");
    }

    public Task<JsonNode> Model(string id) => Bench.Get($"/api/design/model?id={Uri.EscapeDataString(id)}");

    public async Task<JsonNode> Edit(object edit, bool preview = false) =>
        await Bench.Post(
            "/api/design/edits",
            new
            {
                revision = await Revision(),
                edits = new[] { edit },
                preview,
            }
        );

    public async Task<string> Refusal(HttpStatusCode status, object edit, int? revision = null)
    {
        var request = new { revision = revision ?? await Revision(), edits = new[] { edit } };
        using var response = await Bench.Http.PostAsJsonAsync("/api/design/edits", request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"{response.StatusCode}: {text}");
        return (string)JsonNode.Parse(text)["error"];
    }
}
