using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Running;

/// <summary>The process in which a model runs, and the workbench's end of the <see cref="Wire"/>.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    static readonly string Program = Path.Combine(AppContext.BaseDirectory, "runner", "Devs.Workbench.Runner.dll");

    // A process that the model has started may keep the streams open after the child has gone.
    static readonly TimeSpan LastWordsPatience = TimeSpan.FromSeconds(2);

    readonly Process process;
    readonly PrintedLines printed;

    // A child in an endless loop might not read, and the sender must not wait for it.
    readonly Channel<string> unsent = Channel.CreateUnbounded<string>();
    readonly Task sending;

    /// <param name="folder">Where the model finds its files.</param>
    /// <param name="assembly">The built project, or null for a CD++ model.</param>
    /// <param name="printed">Takes what the model prints.</param>
    public ChildProcess(string folder, string? assembly, PrintedLines printed)
    {
        this.printed = printed;
        var start = DotnetCli.Start(folder, assembly is null ? [Program] : [Program, assembly]);
        start.RedirectStandardInput = true;
        start.StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // Without a console of its own, it would get the workbench's Ctrl-C on Windows.
        start.CreateNoWindow = true;

        // A model that never stops allocating fails at half of the memory, before the computer does. It is in hex.
        start.Environment.TryAdd("DOTNET_GCHeapHardLimitPercent", "32");
        process = Process.Start(start)!;
        sending = SendAll();
    }

    public void Send<T>(T message) => unsent.Writer.TryWrite(JsonSerializer.Serialize(message, Wire.Options));

    /// <summary>Passes on the child's notices until it exits, and gives its exit code.</summary>
    public async Task<int> Listen(Action<Notice> hear, CancellationToken cancellation)
    {
        var notices = ReadNotices(hear, cancellation);
        var prints = printed.ReadFrom(process.StandardError, cancellation);
        var exit = process.WaitForExitAsync(cancellation);

        // A notice that cannot be read ends the run at once.
        await await Task.WhenAny(notices, exit);
        await exit;
        await Task.WhenAny(Task.WhenAll(notices, prints), Task.Delay(LastWordsPatience, cancellation));
        return process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        unsent.Writer.TryComplete();
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        await sending;
        process.Dispose();
    }

    async Task ReadNotices(Action<Notice> hear, CancellationToken cancellation)
    {
        while (await process.StandardOutput.ReadLineAsync(cancellation) is { } line)
        {
            var mark = line.IndexOf(Wire.Mark, StringComparison.Ordinal);
            if (mark < 0)
                printed.Add(line);
            else if (line.EndsWith('}'))
                hear(JsonSerializer.Deserialize<Notice>(line.AsSpan(mark + Wire.Mark.Length), Wire.Options)!);
        }
    }

    async Task SendAll()
    {
        try
        {
            await foreach (var line in unsent.Reader.ReadAllAsync())
            {
                await process.StandardInput.WriteLineAsync(line);
                await process.StandardInput.FlushAsync();
            }
        }
        catch (IOException)
        {
            // The child has gone, which Listen reports.
        }
    }
}
