using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Devs.Workbench.Tests.Support;

/// <summary>A workbench in this process, and a client that has its token.</summary>
public sealed class TestBench : IAsyncDisposable
{
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    readonly WorkbenchServer server;

    TestBench(WorkbenchServer server)
    {
        this.server = server;
        Http = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(Address, "/"), Timeout = Patience };
        Http.DefaultRequestHeaders.Authorization = new("Bearer", server.Token);
    }

    public HttpClient Http { get; }

    /// <summary>The address that the command prints.</summary>
    public Uri Address => server.Address;

    public string Token => server.Token;

    public IServiceProvider Services => server.Services;

    public static async Task<TestBench> Start(string path) => new(await WorkbenchServer.Start(path, 0, Console.Error));

    public async Task<JsonNode> Get(string path) => await Read(await Http.GetAsync(path));

    public async Task<JsonNode> Post(string path, object body = null) =>
        await Read(await Http.PostAsJsonAsync(path, body ?? new { }, Json.Options));

    /// <summary>The newest event of a name, or the first later one, that meets a condition.</summary>
    public async Task<JsonNode> WaitFor(string name, Func<JsonNode, bool> condition = null)
    {
        using var patience = new CancellationTokenSource(Patience);
        await using var stream = await Http.GetStreamAsync("/api/events", patience.Token);
        JsonNode last = null;
        try
        {
            await foreach (var item in SseParser.Create(stream).EnumerateAsync(patience.Token))
            {
                if (item.EventType != name)
                    continue;
                last = JsonNode.Parse(item.Data);
                if (condition is null || condition(last))
                    return last;
            }
        }
        catch (OperationCanceledException)
        {
            // The message below says more.
        }
        throw new TimeoutException($"No event '{name}' met the condition. The last was: {last}");
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await server.DisposeAsync();
    }

    static async Task<JsonNode> Read(HttpResponseMessage response)
    {
        using (response)
        {
            var text = await response.Content.ReadAsStringAsync();
            Assert.True(response.IsSuccessStatusCode, $"{(int)response.StatusCode}: {text}");
            return text.Length == 0 ? null : JsonNode.Parse(text);
        }
    }
}
