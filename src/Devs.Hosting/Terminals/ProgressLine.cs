namespace Devs.Hosting.Terminals;

/// <summary>One line at the foot of a terminal, which is written over. Anywhere else it shows nothing.</summary>
internal sealed class ProgressLine(Terminal terminal)
{
    int shown;

    public void Show(string text)
    {
        if (!terminal.ShowsProgress)
            return;
        terminal.Error.Write($"\r{text.PadRight(shown)}");
        shown = text.Length;
    }

    public void Erase()
    {
        if (shown != 0)
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
        shown = 0;
    }
}
