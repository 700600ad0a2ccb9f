namespace Devs.Hosting.Pausing;

/// <summary>The processes of a model and of everything in it, as text.</summary>
internal static class ProcessView
{
    const int MaxProcesses = 50;

    /// <param name="root">The root.</param>
    /// <param name="text">Nothing, a model, a process or a method, or a model and then a process or a method.</param>
    public static string Of(DevsModel root, string text)
    {
        var resolver = root.Inspect().CreateResolver();
        if (text is "")
            return Of(root, name: null, problem: null);

        var match = resolver.Resolve(text);
        if (match.Node is DevsModel model)
            return Of(model, name: null, problem: null);
        if (text.Split(' ', 2) is [var path, var name] && resolver.Resolve(path).Node is DevsModel holder)
            return Of(holder, name.Trim(), problem: null);
        return Of(root, text, match.Problem);
    }

    /// <summary>Whether a name is that of a process, such as <c>Visit#12</c>, or that of its method.</summary>
    public static bool IsCalled(string process, string name) =>
        process.Equals(name, StringComparison.OrdinalIgnoreCase)
        || process.StartsWith($"{name}#", StringComparison.OrdinalIgnoreCase);

    public static List<DevsModel> ProcessModelsIn(DevsModel top)
    {
        var models = top.Inspect().AndDescendants().Where(model => model is IProcessModel).ToList();
        return models.Count != 0 ? models : throw new FormatException($"{top.ModelPath} has no process model");
    }

    static string Of(DevsModel top, string? name, string? problem)
    {
        List<string> lines = [];
        var count = 0;
        foreach (var model in ProcessModelsIn(top))
        {
            var all = ((IProcessModel)model).ListProcesses();
            var chosen = all.Where(process => name is null || IsCalled(process.Name, name)).ToList();
            if (count < MaxProcesses && (name is null || chosen.Count != 0))
            {
                lines.Add(model.Inspect().ToString());
                lines.AddRange(chosen.Take(MaxProcesses - count).Select(process => $"  {process}"));
            }

            count += chosen.Count;
        }

        if (name is not null && count == 0)
        {
            var asModel = problem is null ? "" : $", and {problem}";
            throw new FormatException($"no process {Quoted.Of(name)} is alive{asModel}");
        }

        if (count > MaxProcesses)
            lines.Add(Invariant($"and {count - MaxProcesses:N0} more; name a model, a method or a process to see it"));
        return string.Join(Environment.NewLine, lines.Select(TraceText.OneLine));
    }
}
