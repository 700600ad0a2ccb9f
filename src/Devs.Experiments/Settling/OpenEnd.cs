using Devs.Code;
using Devs.Library;
using Devs.Reflection;
using Devs.Time;

namespace Devs.Experiments.Settling;

/// <summary>
/// Does the runs of an experiment that has no <c>Until</c>. It refuses one that a source keeps going for ever. Of any
/// other that takes long it warns at once, since there may never be results to carry a warning.
/// </summary>
internal sealed class OpenEnd
{
    int hasWarned;

    /// <summary>A source that draws an infinite gap ends after all, and this many transitions give it the time to.</summary>
    public int TransitionsTried { get; init; } = 1_000_000;

    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(10);

    public Action<string> Warn { get; init; } = text => Console.Error.WriteLine(text);

    /// <param name="simulator">The run.</param>
    /// <param name="mayBeStopped">Whether the user's code has seen the simulator, and so may stop it.</param>
    /// <param name="cancellation">Ends the run.</param>
    /// <exception cref="EndlessRunException">It would never end.</exception>
    public void Run(Simulator simulator, bool mayBeStopped, CancellationToken cancellation)
    {
        using var timer = new Timer(_ => WarnOnce(), state: null, Patience, Timeout.InfiniteTimeSpan);
        var models = simulator.Inspect().Root.Inspect().AndDescendants();
        var sources = mayBeStopped || !ReflectionCodecs.IsAvailable ? [] : models.Where(IsEndlessSource).ToList();
        if (sources.Count != 0)
        {
            var last = simulator.Transitions + TransitionsTried;
            while (simulator.Transitions < last && simulator.Step())
                cancellation.ThrowIfCancellationRequested();
            if (sources.Find(source => source.Inspect().Deadline != Ticks.Never) is { } endless)
                throw new EndlessRunException(endless);
        }
        simulator.Run(cancellation);
    }

    static bool IsEndlessSource(DevsModel model)
    {
        var type = model.GetType();
        var kind = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (kind != typeof(Source<>) && kind != typeof(Generator<>) && kind != typeof(RateSource<>))
            return false;

        var hasLimit = kind != typeof(RateSource<>) && !Equals(ValueOf(nameof(Source<>.Limit)), long.MaxValue);
        return !hasLimit && ValueOf(nameof(Source<>.Stop)) is DevsPort stop && !IsCoupled(stop) && !MayBeRemoved(model);

        object? ValueOf(string property) => type.GetProperty(property)?.GetValue(model);
    }

    static bool IsCoupled(DevsPort input) =>
        input.Inspect().Owner!.Inspect().Parent is { } parent
        && parent
            .Inspect()
            .Components.Append(parent)
            .SelectMany(model => model.Inspect().Ports)
            .SelectMany(port => port.Port.Inspect().Couplings)
            .Any(coupling => coupling.To == input);

    static bool MayBeRemoved(DevsModel model) =>
        model.Inspect().Parent is { } parent && (Restructures(parent.GetType()) || MayBeRemoved(parent));

    static bool Restructures(Type? type) =>
        type is not null
        && (type.GetMethods(Instructions.Declared).Any(IsRestructureHandler) || Restructures(type.BaseType));

    static bool IsRestructureHandler(MethodInfo method) => method.IsDefined(typeof(RestructureAttribute));

    void WarnOnce()
    {
        if (Interlocked.Exchange(ref hasWarned, 1) != 0)
            return;
        Warn(
            Invariant($"warning: a run has taken {Patience.TotalSeconds} s, and the experiment has no Until. ")
                + "It ends only when the model has nothing left to do."
        );
    }

    public sealed class EndlessRunException(DevsModel source)
        : InvalidOperationException(
            $"The experiment has no Until, and its runs would never end: {source.ModelPath} has no Limit, and nothing "
                + "is coupled to its Stop. Set Until."
        );
}
