using System.Diagnostics;
using Devs.Reports.Page;
using Devs.Workbench.Protocol;
using Devs.Workbench.Runner.Debugging;
using Devs.Workbench.Runner.Frames;
using Devs.Workbench.Runner.Loading;

namespace Devs.Workbench.Runner;

/// <summary>Shares one thread between the model, the workbench's questions and the frames.</summary>
internal sealed class CommandLoop
{
    // Looking at a run may take this share of its time, however large the model is.
    const double ShareForFrames = 0.1;

    static readonly TimeSpan ShortestFrameGap = TimeSpan.FromMilliseconds(40);
    static readonly TimeSpan BeatGap = TimeSpan.FromMilliseconds(500);

    readonly Pipe pipe;
    readonly Session session;
    readonly Stopwatch sinceNotice = Stopwatch.StartNew();
    readonly Stopwatch sinceFrame = Stopwatch.StartNew();
    TimeSpan lastFrameCost;
    TimeSpan frameGap = ShortestFrameGap;

    CommandLoop(Pipe pipe, ModelSource source)
    {
        this.pipe = pipe;
        session = new(source, new() { Beat = Beat });
        pipe.IsMuted = () => session.IsReplaying;
    }

    public static void Run(Pipe pipe, Func<RunRequest, ModelSource> load)
    {
        try
        {
            var request = pipe.Read<RunRequest>(Timeout.InfiniteTimeSpan)!;
            new CommandLoop(pipe, load(request)).Serve();
        }
        catch (FormatException mistake)
        {
            pipe.Write(
                new() { ["status"] = RunStatus.Dead, ["error"] = RunOptions.WithAdvice(Sentence(mistake.Message)) }
            );
        }
    }

    static string Sentence(string text) => $"{text.TrimEnd('.')}.";

    void Serve()
    {
        SendFrame(answers: null);
        while (true)
        {
            if (pipe.Read<Question>(session.Patience) is { } question)
                Answer(question);
            else
                Move();
        }
    }

    void Answer(Question question)
    {
        try
        {
            if (question.Command is null)
            {
                Send(new() { ["answers"] = question.Number, ["outputs"] = session.Timeline.Outputs.ToCsv(Beat) });
                return;
            }

            Commands.Obey(session, question.Command);
        }
        catch (FormatException mistake)
        {
            Send(
                new()
                {
                    ["answers"] = question.Number,
                    ["refusal"] = Sentence(mistake.Message),
                    ["isConflict"] = mistake is NotNowException,
                }
            );
            return;
        }

        SendFrame(question.Number);
    }

    void Move()
    {
        var isFrameDue = sinceFrame.Elapsed >= frameGap || session.IsPaced;
        session.Move(takesSample: isFrameDue);
        if (isFrameDue || session.Status != RunStatus.Running)
            SendFrame(answers: null);
        else
            Beat();
    }

    void SendFrame(long? answers)
    {
        sinceFrame.Restart();
        Send(
            new()
            {
                ["answers"] = answers,
                ["status"] = session.Status,
                ["error"] = session.Error,
                ["frame"] = Frame.Of(session),
            }
        );

        // One slow frame, such as the first, says little about the next.
        var cost = sinceFrame.Elapsed + session.TakeSamplingTime();
        var usualCost = cost < lastFrameCost ? cost : lastFrameCost;
        lastFrameCost = cost;
        frameGap = usualCost / ShareForFrames > ShortestFrameGap ? usualCost / ShareForFrames : ShortestFrameGap;
        sinceFrame.Restart();
    }

    void Beat()
    {
        if (sinceNotice.Elapsed >= BeatGap)
            Send([]);
    }

    void Send(Members notice)
    {
        pipe.Write(notice);
        sinceNotice.Restart();
    }
}
