using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Devs.Reports.Page;
using Devs.Workbench.Protocol;

namespace Devs.Workbench.Runner;

/// <summary>
/// The child's end of the <see cref="Wire"/>. It takes the standard input and output, and leaves the model the error
/// stream to print to.
/// </summary>
internal sealed class Pipe : IDisposable
{
    static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    readonly StreamWriter output = new(Console.OpenStandardOutput(), Utf8) { NewLine = "\n" };
    readonly StreamWriter prints = new(Console.OpenStandardError(), Utf8) { AutoFlush = true };
    readonly BlockingCollection<string> lines = [];

    public Pipe()
    {
        Console.SetIn(TextReader.Null);
        var console = new ModelConsole(prints, () => IsMuted());
        Console.SetOut(console);
        Console.SetError(console);
        new Thread(Listen) { IsBackground = true, Name = "Workbench" }.Start();
    }

    /// <summary>Says when what the model prints is to be dropped.</summary>
    public Func<bool> IsMuted { get; set; } = () => false;

    /// <summary>Null if no line comes in time.</summary>
    public T? Read<T>(TimeSpan patience)
        where T : class =>
        lines.TryTake(out var line, patience) ? JsonSerializer.Deserialize<T>(line, Wire.Options) : null;

    /// <summary>Writes the members of a <see cref="Notice"/>.</summary>
    public void Write(Members notice)
    {
        output.Write(Wire.Mark);
        output.WriteLine(PageJson.Text(notice));
        output.Flush();
    }

    public void Dispose()
    {
        output.Dispose();
        prints.Dispose();
    }

    void Listen()
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Utf8);
        while (input.ReadLine() is { } line)
            lines.Add(line);

        // The workbench has gone. Only this thread can notice that while the model is in an endless loop.
        Environment.Exit(0);
    }

    sealed class ModelConsole(TextWriter target, Func<bool> isMuted) : TextWriter
    {
        public override Encoding Encoding => target.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value)
        {
            if (!isMuted())
                target.Write(value);
        }
    }
}
