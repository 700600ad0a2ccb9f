using System.Text.Json;
using Devs.Hosting.Events;
using Devs.Workbench.Protocol;
using Devs.Workbench.Runner.Loading;

namespace Devs.Workbench.Runner.Debugging;

/// <summary>Checks a command, and gives it to the session.</summary>
internal static class Commands
{
    public static void Obey(Session session, RunCommand command)
    {
        var now = session.Timeline.Simulator.Now;
        switch (command.Do)
        {
            case "play":
                TakesOnly(command, command with { Until = null, Speed = null });
                if (command.Speed is { } speed && !(speed > 0 && double.IsFinite(speed)))
                    throw new FormatException("The speed must be a number above 0");
                session.Play(NotPast(command.Until ?? double.PositiveInfinity, now), command.Speed);
                break;
            case "pause":
                TakesOnly(command, command);
                session.Pause();
                break;
            case "step" when IsByMessage(command):
                session.StepMessage();
                break;
            case "step":
                session.StepRound();
                break;
            case "back":
                session.Back(IsByMessage(command));
                break;
            case "seek":
                TakesOnly(command, command with { Time = null });
                if (command.Time is not (>= 0 and < double.PositiveInfinity and var time))
                    throw new FormatException("seek needs a time of 0 or more");
                session.Seek(time);
                break;
            case "restart":
                TakesOnly(command, command);
                session.Restart();
                break;
            case "inject":
                TakesOnly(command, command with { Port = null, Value = default, Time = null });
                Inject(session, command, now);
                break;
            case "set":
                TakesOnly(command, command with { Model = null, Field = null, Value = default });
                Set(session, command);
                break;
            case "break":
                TakesOnly(command, command with { At = null });
                session.Breakpoints.Replace(command.At ?? throw Needs(command, "a list called at"), session.Root);
                break;
            case "watch":
                TakesOnly(command, command with { Level = null, Selected = null });
                session.Focus = (command.Level, command.Selected);
                break;
            default:
                throw new FormatException(
                    $"There is no command {Quoted.Of(command.Do)}; "
                        + "the commands are play, pause, step, back, seek, restart, inject, set, break and watch"
                );
        }
    }

    /// <summary>A "play" with a "time" would otherwise run for ever.</summary>
    /// <param name="command">What was given.</param>
    /// <param name="rest">The same without the members that it takes.</param>
    static void TakesOnly(RunCommand command, RunCommand rest)
    {
        var members = JsonSerializer.SerializeToElement(rest, Wire.Options).EnumerateObject();
        if (members.Select(member => member.Name).FirstOrDefault(name => name != "do") is { } surplus)
            throw new FormatException($"{command.Do} takes no {Quoted.Of(surplus)}");
    }

    static bool IsByMessage(RunCommand command)
    {
        TakesOnly(command, command with { By = null });
        return command.By switch
        {
            null or "round" => false,
            "message" => true,
            _ => throw new FormatException($"{command.Do} goes by round or by message, not by {Quoted.Of(command.By)}"),
        };
    }

    static double NotPast(double time, double now) =>
        time >= now
            ? time
            : throw new FormatException(
                $"Time {TraceText.Of(time)} has passed, since the clock stands at {TraceText.Of(now)}. Go back first"
            );

    static void Inject(Session session, RunCommand command, double now)
    {
        var port = command.Port ?? throw Needs(command, "a port");
        var value = JsonText.CellOf(command.Value);
        var time = NotPast(command.Time ?? now, now);
        var message = value is "" ? port : $"{port} = {value}";
        session.Change($"Inject {message} at {TraceText.Of(time)}", simulator =>
        {
            try
            {
                // A replay may rest a fraction of a tick later than the run did.
                new RootInputs(simulator).Inject(port, value, Math.Max(time, simulator.Now), Numerals.Plain);
            }
            catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException)
            {
                throw new FormatException(refusal.Message, refusal);
            }
        });
    }

    static void Set(Session session, RunCommand command)
    {
        if (command is not { Model: { } model, Field: { } field, Value.ValueKind: not JsonValueKind.Undefined })
            throw Needs(command, "a model, a field and a value");

        session.Change($"Set {model}.{field} = {JsonText.CellOf(command.Value)}", simulator =>
            StateEditor.Set(simulator, model, field, command.Value)
        );
    }

    static FormatException Needs(RunCommand command, string what) => new($"{command.Do} needs {what}");
}
