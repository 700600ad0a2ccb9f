using System.CommandLine;
using Devs.CommandLine;
using Devs.Experiments;
using Devs.Library;

namespace Devs.Tool.Commands;

internal static class FitCommand
{
    const string OrderOption = "--date-order";
    const string GuessOption = "--guess-at-clock-changes";

    static readonly Dictionary<string, DateOrder?> Orders = new()
    {
        ["dmy"] = DateOrder.DayMonthYear,
        ["mdy"] = DateOrder.MonthDayYear,
        ["ymd"] = DateOrder.YearMonthDay,
    };

    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description = "A CSV or .xlsx file.",
            Validators = { Options.NotEmpty },
        };
        var column = Options.Text(
            "--column",
            "name",
            "The header of the durations, or of timestamps to fit the gaps of."
        );
        column.Required = true;
        var page = Options.Text("--out", "file", "Also write a page with histograms and Q-Q plots.");
        var sheet = Options.Text("--sheet", "name", "The sheet of a workbook. By default, the one with the column.");
        var unit = Options.Text("--unit", "name", "The unit of the result. Timestamps give minutes by default.");
        unit.AcceptOnlyFromAmong([.. RunCalendar.Units.Select(calendar => calendar.UnitName)]);
        var zone = Options.Text(
            "--time-zone",
            "name",
            "That of the timestamps: Europe/Berlin, or on Windows a name from tzutil /l."
        );
        var order = Options.Parsed(
            OrderOption,
            "dmy|mdy|ymd",
            "How to read a date such as 01/02/2027.",
            "dmy, mdy or ymd",
            Orders.GetValueOrDefault
        );
        var guess = new Option<bool>(GuessOption) { Description = "Accept a time that summer time skips or repeats." };
        var gaps = new Option<bool>("--gaps") { Description = "The values are the times of events. Fit their gaps." };
        var withinDays = new Option<bool>("--within-days")
        {
            Description = "Leave out the gaps from one day to the next.",
        };

        return new Command("fit", "Ranks distributions by how well they fit a column of data.")
        {
            file,
            column,
            page,
            sheet,
            unit,
            zone,
            order,
            guess,
            gaps,
            withinDays,
        }.Does(
            (parsed, output) =>
            {
                var (source, target) = (parsed.GetRequiredValue(file), parsed.GetValue(page));
                Options.CheckFilesApart([("The data", source), (page.Name, target)]);
                FitOptions options = new()
                {
                    Spreadsheet = new()
                    {
                        Worksheet = parsed.GetValue(sheet),
                        DateOrder = parsed.GetValue(order),
                        GuessAtClockChanges = parsed.GetValue(guess),
                    },
                    Unit = RunCalendar.Units.FirstOrDefault(calendar => calendar.UnitName == parsed.GetValue(unit)),
                    TimeZone = parsed.GetValue(zone),
                    Gaps = parsed.GetValue(gaps),
                    WithinDays = parsed.GetValue(withinDays),
                };

                var fit = Fit(source, parsed.GetRequiredValue(column), options);
                output.WriteLine(fit);
                if (target is not null)
                {
                    fit.WriteHtml(target);
                    output.WriteLine($"Wrote {target}");
                }
                return ExitCode.Success;
            }
        );
    }

    static DistributionFit Fit(string path, string column, FitOptions options)
    {
        try
        {
            return DistributionFit.FromFile(path, column, options);
        }
        catch (InvalidDataException wrong)
        {
            // The remedies that a message names have other names on a command line.
            var message = wrong
                .Message.Replace($"{nameof(SpreadsheetOptions)}.{nameof(SpreadsheetOptions.DateOrder)}", OrderOption)
                .Replace($"{nameof(SpreadsheetOptions)}.{nameof(SpreadsheetOptions.GuessAtClockChanges)}", GuessOption)
                .Replace($"{nameof(SpreadsheetOptions)}.{nameof(SpreadsheetOptions.Worksheet)}", "--sheet");
            throw new InvalidDataException(message, wrong);
        }
        catch (ArgumentException wrong)
        {
            throw new UsageException(wrong.Message);
        }
    }
}
