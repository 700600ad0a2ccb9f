using System.Text.RegularExpressions;

namespace Devs.Hosting.Pausing;

/// <summary>
/// Reads what follows <c>break</c>. A mistake is a <see cref="FormatException"/> in words for a user.
/// </summary>
internal sealed partial class BreakpointParser(DevsModel root, Condition? condition)
{
    readonly PathResolver<object> resolver = root.Inspect().CreateResolver();

    /// <summary>Reads what to stop at, and any condition. A condition alone is about every model.</summary>
    public static Breakpoint Parse(DevsModel root, string text)
    {
        if (WordIf().Split(text, count: 2) is not [var target, var rest])
            return new BreakpointParser(root, condition: null).Parse(text);

        var condition = new Condition(rest.Trim());
        var breakpoint = new BreakpointParser(root, condition).Parse(target is "" ? root.ModelPath : target.Trim());
        return breakpoint with { Description = $"{breakpoint.Description} if {condition}" };
    }

    [GeneratedRegex(@"(?:^|\s)if(?:\s|$)")]
    private static partial Regex WordIf();

    /// <summary>
    /// Reads <c>MODEL</c>, <c>PORT</c>, <c>PHASE</c> or <c>MODEL PHASE</c>, perhaps after a word that says which, or
    /// <c>process NAME</c>.
    /// </summary>
    Breakpoint Parse(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (IsExactPath(text) || (words.Length == 1 && text.Contains('*')))
            return OnModelOrPort(text)!;

        return words switch
        {
            ["process", _, ..] when !IsExactPath("process") => OnProcess(string.Join(' ', words[1..])),
            ["phase", var phase] when !IsExactPath("phase") => OnPhase("*", phase),
            ["model" or "port" or "phase", _, ..] when !IsExactPath(words[0]) => Parse(string.Join(' ', words[1..])),
            [_, _, ..] when Find(text) is not null => OnModelOrPort(text)!,
            [_, .., var phase] => OnPhase(string.Join(' ', words[..^1]), phase),
            _ => OnOneWord(text),
        };
    }

    object? Find(string path) => resolver.Resolve(path).Node;

    /// <summary>
    /// A path that is spelled exactly wins over a phase or a keyword. One in another letter case does not.
    /// </summary>
    bool IsExactPath(string path)
    {
        var match = resolver.Resolve(path);
        return match.Node is not null && match.Path.EndsWith(path, StringComparison.Ordinal);
    }

    Breakpoint OnOneWord(string text)
    {
        var dot = text.LastIndexOf('.');
        var path = dot < 0 ? "*" : text[..dot];
        var name = text[(dot + 1)..];
        var holder = dot < 0 ? root : Find(path) as DevsModel;
        if (holder is not null && PhasesIn(holder).Contains(name, StringComparer.OrdinalIgnoreCase))
            return OnPhase(path, name);

        return OnModelOrPort(text)
            ?? throw new FormatException($"{resolver.Resolve(text).Problem}; nor is there such a phase");
    }

    Breakpoint? OnModelOrPort(string path)
    {
        if (Find(path) is DevsPort port)
        {
            var name = port.ToString();
            if (condition is not null && port.Inspect().PayloadType == typeof(NoValue))
                throw new FormatException($"the messages at {name} have no value to compare");
            return new($"a message at {name}", record =>
                record is MessageRecord message
                && message.Route.Any(visit => visit.Port.ToString() == name && Meets(visit.Value))
            );
        }

        if (ModelsAt(path) is not { } models)
            return null;

        CheckCondition(models);
        return new($"a transition in {models}", record =>
            record is TransitionRecord transition && Holds(models, transition.Model) && Meets(transition)
        );
    }

    /// <summary>With a condition, which is about the message, it stops only where such a process starts.</summary>
    Breakpoint OnProcess(string name)
    {
        _ = ProcessView.ProcessModelsIn(root);
        if (condition is null)
            return new($"a step of {name}", record => record is ProcessRecord step && IsOfProcess(step));

        return new($"the start of {name}", record =>
            record is ProcessRecord { Step.Kind: ProcessStepKind.Starts } start
            && IsOfProcess(start)
            && Meets(start.Value)
        );

        bool IsOfProcess(ProcessRecord record) => !record.IsEarlier && ProcessView.IsCalled(record.Step.Process, name);
    }

    bool Meets(TraceValue message) => condition?.HoldsFor(message) ?? true;

    bool Meets(TransitionRecord transition)
    {
        var type = transition.Model.Class;
        return condition is null || (condition.AppliesTo(type) && condition.HoldsFor(type, transition.After));
    }

    /// <summary>Tries the condition on the present states, so that most mistakes show when it is typed.</summary>
    void CheckCondition(PathPattern models)
    {
        if (condition is null)
            return;

        var atomic = TraceModel
            .Of(root)
            .AndDescendants()
            .Where(model => model.Start is not null && Holds(models, model))
            .ToList();
        if (atomic.Count != 0 && !atomic.Exists(model => condition.AppliesTo(model.Class)))
        {
            var missing = Quoted.Of(condition.MissingFrom(atomic[0].Class)!);
            var fields = atomic.SelectMany(model => model.Class.Fields, (_, field) => field.Name).Distinct().ToList();
            var known = fields is [] ? "it shows no state" : $"its state has {NameList.Of(fields)}";
            throw new FormatException($"there is no {missing} to compare in {models}; {known}");
        }

        foreach (var model in atomic.Where(model => condition.AppliesTo(model.Class)))
            _ = condition.HoldsFor(model.Class, model.Start!.Value);
    }

    Breakpoint OnPhase(string path, string name)
    {
        var models = ModelsAt(path) ?? throw new FormatException(resolver.Resolve(path).Problem);
        var phases = PhasesIn(Find(path) as DevsModel ?? root);
        var phase = phases.Find(known => known == name)
            ?? phases.Find(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (phase is null)
        {
            var known = phases is [] ? $"{models} has none" : $"the phases are {string.Join(", ", phases)}";
            throw new FormatException($"there is no phase {Quoted.Of(name)}; {known}");
        }

        CheckCondition(models);
        var who = path is "*" ? "any model" : models.ToString();
        return new($"{who} entering {phase}", record =>
            record is TransitionRecord transition
            && Enters(transition, phase)
            && Holds(models, transition.Model)
            && Meets(transition)
        );
    }

    PathPattern? ModelsAt(string path)
    {
        var found = Find(path);
        if (found is DevsPort)
            throw new FormatException($"{path} is a port, and has no phases");

        var pattern = resolver.PatternOf(path, node => node is DevsModel);
        return found is not null || pattern.HasWildcard ? pattern : null;
    }

    /// <summary>A model that only continues in its phase, or ignores a message, has not entered it.</summary>
    static bool Enters(TransitionRecord transition, string phase) =>
        transition.After.Phase == phase
        && (transition.Before.Phase != phase || transition.Kind is TransitionKind.Internal or TransitionKind.Confluent);

    static bool Holds(PathPattern models, TraceModel model) =>
        model.AndAncestors().Any(holder => models.Matches(holder.Path));

    static List<string> PhasesIn(DevsModel model)
    {
        var classes = TraceModel.Of(model).AndDescendants().Select(part => part.Class).Distinct();
        return [.. classes.SelectMany(type => type.Phases, (_, phase) => phase.Name).Distinct()];
    }
}
