using Devs.Hosting.CommandLine;
using Devs.Tool.Commands;

namespace Devs.Tool;

/// <summary>The <c>devs</c> command. Each of its subcommands has a file in Commands.</summary>
internal static class DevsCommand
{
    public static int Run(IReadOnlyList<string> arguments, TextWriter output, TextWriter error)
    {
        var devs = CommandRunner.Top("devs", "Works on DEVS models and the traces of their runs.");
        devs.Add(ReportCommand.Create());
        devs.Add(DiagramCommand.Create());
        devs.Add(TablesCommand.Create());
        devs.Add(DiffCommand.Create());
        return CommandRunner.Run(devs, arguments, output, error);
    }
}
