using System.Text;

namespace Devs.Workbench.Running;

/// <summary>The last lines that a child has printed, in bounded memory.</summary>
internal sealed class PrintedLines
{
    const int MaxLines = 100;
    const int MaxLength = 2_000;
    const int MaxCrashLines = 6;

    // How .NET begins its last words. They are kept apart, since a long stack would push them out of the last lines.
    static readonly string[] Crashes = ["Stack overflow", "Unhandled exception", "Out of memory", "Process terminated"];

    readonly Lock gate = new();
    readonly Queue<string> lines = new();
    readonly List<string> crash = [];

    public bool HasNews { get; private set; }

    public List<string> Read()
    {
        lock (gate)
        {
            HasNews = false;
            return [.. lines];
        }
    }

    /// <summary>Says why the child has exited.</summary>
    public string Obituary(int exitCode)
    {
        lock (gate)
            return string.Join('\n', crash.Prepend($"The model's process ended with exit code {exitCode}."));
    }

    public void Add(string line)
    {
        line = line[..Math.Min(line.Length, MaxLength)];
        lock (gate)
        {
            HasNews = true;
            lines.Enqueue(line);
            if (lines.Count > MaxLines)
                lines.Dequeue();

            var beginsCrash = Crashes.Any(words => line.StartsWith(words, StringComparison.Ordinal));
            if (beginsCrash)
                crash.Clear();
            if (beginsCrash || crash.Count is > 0 and < MaxCrashLines)
                crash.Add(line);
        }
    }

    /// <summary>It does not read whole lines, since a model may print for ever without ending one.</summary>
    public async Task ReadFrom(TextReader reader, CancellationToken cancellation)
    {
        var buffer = new char[4096];
        var line = new StringBuilder();
        while (await reader.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            foreach (var letter in buffer.AsSpan(0, count))
            {
                if (letter == '\n')
                {
                    Add(line.ToString());
                    line.Clear();
                }
                else if (letter != '\r' && line.Length < MaxLength)
                {
                    line.Append(letter);
                }
            }
        }

        if (line.Length != 0)
            Add(line.ToString());
    }
}
