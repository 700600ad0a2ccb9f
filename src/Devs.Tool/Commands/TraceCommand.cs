using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Devs.Hosting.CommandLine;
using Devs.Reports;

namespace Devs.Tool.Commands;

/// <summary>What the commands that read traces have in common.</summary>
internal static class TraceCommand
{
    public static Argument<string> Trace(string name = "trace") => new(name) { Description = "A trace file, such as run.jsonl.", Validators = { NotEmpty } };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Validators = { NotEmpty } };

    public static Option<string> Model(string description) => Text("--model", "path", description);

    /// <summary>A time, written the same way in every culture.</summary>
    public static Option<double?> Time(string name, string description) => new(name)
    {
        HelpName = "time",
        Description = description,
        CustomParser = result =>
        {
            if (double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var time) && time >= 0)
                return time;
            result.AddError($"{name} needs a time such as 12.5, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    /// <summary>Sets what the command does. An option that turns out not to fit the trace is wrong usage.</summary>
    public static Command Does(this Command command, Func<ParseResult, TextWriter, int> action)
    {
        command.SetAction(parsed =>
        {
            try
            {
                return action(parsed, parsed.InvocationConfiguration.Output);
            }
            catch (OptionException wrong)
            {
                throw new UsageException(wrong.Message);
            }
        });
        return command;
    }

    public static void Warn(this ParseResult parsed, params IEnumerable<string?> warnings)
    {
        foreach (var warning in warnings.OfType<string>())
            parsed.InvocationConfiguration.Error.WriteLine($"warning: {warning}");
    }

    static void NotEmpty(SymbolResult result)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            result.AddError($"{(result as OptionResult)?.Option.Name ?? "The name of a trace"} cannot be empty.");
    }
}
