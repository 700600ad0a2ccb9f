using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Devs.CommandLine;

namespace Devs.Workbench.Serving;

/// <summary>The <c>devs-workbench</c> command.</summary>
internal static class WorkbenchCommand
{
    public static int Run(
        IReadOnlyList<string> arguments,
        TextWriter output,
        TextWriter error,
        CancellationToken stop = default
    )
    {
        var project = new Argument<string>("PROJECT")
        {
            Description = "A .csproj file, a CD++ .ma file, or a folder that holds one. An empty folder starts anew.",
            DefaultValueFactory = _ => ".",
            Validators = { Options.NotEmpty },
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var port = Options.Parsed("--port", "n", "The port. By default any free one.", "a port up to 65535", PortOf);

        var command = CommandRunner.Top("devs-workbench", "Draws, runs and debugs DEVS models in a browser.");
        command.Add(project);
        command.Add(noBrowser);
        command.Add(port);
        command.SetAction(
            async (parsed, _) =>
            {
                await using var server = await WorkbenchServer.Start(
                    parsed.GetRequiredValue(project),
                    parsed.GetValue(port) ?? 0,
                    error
                );
                output.WriteLine($"Open {server.Address}");
                output.WriteLine("Press Ctrl+C to stop.");
                output.Flush();
                if (!PageFiles.Exist)
                    error.WriteLine($"warning: {PageFiles.WhyMissing}");
                else if (!parsed.GetValue(noBrowser))
                    OpenBrowser(server.Address, error);

                await server.WaitForShutdown(stop);
                return ExitCode.Success;
            }
        );
        return CommandRunner.Run(command, arguments, output, error);
    }

    static int? PortOf(string text) =>
        Options.WholeOf(text) is >= 0 and <= IPEndPoint.MaxPort and var port ? (int)port : null;

    static void OpenBrowser(Uri address, TextWriter error)
    {
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            error.WriteLine("warning: No browser could be started. Open the address yourself.");
        }
    }
}
