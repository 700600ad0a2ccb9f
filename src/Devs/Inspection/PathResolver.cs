namespace Devs.Inspection;

/// <summary>
/// Follows paths such as <c>Line.first.Out</c> down a tree of names, live or read from a file. A path may leave out
/// the root's name. An exact match wins, and otherwise a unique match in any letter case.
/// It remembers the names that it has seen, so make a new one after the tree has changed.
/// </summary>
/// <param name="root">The root of the tree.</param>
/// <param name="rootName">Its name.</param>
/// <param name="childrenOf">Lists what a node holds, with names that may have dots in them.</param>
public sealed class PathResolver<TNode>(
    TNode root,
    string rootName,
    Func<TNode, IEnumerable<(string Name, TNode Node)>> childrenOf
)
    where TNode : class
{
    readonly Dictionary<TNode, Children> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>Finds a child by its exact name, for a tree that can do so without listing them all.</summary>
    internal Func<TNode, string, TNode?>? FindExactChild { get; init; }

    /// <summary>Finds what a path names.</summary>
    /// <param name="path">The path.</param>
    /// <param name="accepts">Limits what counts as a match. By default any node does.</param>
    public PathMatch<TNode> Resolve(string path, Func<TNode, bool>? accepts = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (FollowExactly(path) is { } exact && IsMatch(exact))
            return new(exact.Node, exact.Node, exact.Path, Problem: null);

        var steps = FollowEveryWay(path);
        var matches = steps.FindAll(IsMatch);
        if (matches.Count == 0)
            return Missing(path, steps.MaxBy(step => step.End)!);

        var best = matches.MinBy(step => step.InexactNames)!;
        matches.RemoveAll(step => step.InexactNames != best.InexactNames);
        if (matches.Count == 1 || best.InexactNames == 0)
            return new(best.Node, best.Node, best.Path, Problem: null);

        var nearest = best.Parent ?? best;
        var choices = string.Join(" or ", matches.Select(step => step.Path));
        return new(
            null,
            nearest.Node,
            nearest.Path,
            $"\"{path}\" could be {choices}; write it in the same letter case"
        );

        bool IsMatch(Step step) => step.End == path.Length && (accepts is null || accepts(step.Node));
    }

    /// <summary>
    /// The pattern for a path in which <c>*</c> stands for any text. It ignores letter case if it has a <c>*</c> and
    /// matches nothing in the tree as it is written. Without a <c>*</c>, it matches what the path resolves to.
    /// </summary>
    /// <param name="path">The path.</param>
    /// <param name="accepts">Limits what counts as a match. By default any node does.</param>
    public PathPattern PatternOf(string path, Func<TNode, bool>? accepts = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var written = new PathPattern(path, ignoreCase: false);
        if (!written.HasWildcard)
            return Resolve(path, accepts) is { Node: not null } match ? new(match.Path, ignoreCase: false) : written;

        var pending = new Stack<(string Path, TNode Node)>([(rootName, root)]);
        while (pending.TryPop(out var next))
        {
            if (written.Matches(next.Path) && (accepts is null || accepts(next.Node)))
                return written;
            foreach (var (name, child) in childrenOf(next.Node))
                pending.Push(($"{next.Path}.{name}", child));
        }

        return new(path, ignoreCase: true);
    }

    static bool EndsName(string path, int position) => position == path.Length || path[position] == '.';

    /// <summary>
    /// The ways to start on a path: after the root's name, if the path has it, and from its beginning.
    /// </summary>
    IEnumerable<Step> Starts(string path)
    {
        if (path.StartsWith(rootName, StringComparison.OrdinalIgnoreCase) && EndsName(path, rootName.Length))
        {
            var inexactNames = path.StartsWith(rootName, StringComparison.Ordinal) ? 0 : 1;
            yield return new(root, rootName, Parent: null, rootName.Length, inexactNames);
        }

        yield return new(root, rootName, Parent: null, End: -1, InexactNames: 0);
    }

    /// <summary>The quick way, which serves nearly every path: each name as it is spelled, and no going back.</summary>
    Step? FollowExactly(string path)
    {
        foreach (var start in Starts(path).Where(start => start.InexactNames == 0))
        {
            var step = start;
            for (var end = start.End + 1; end <= path.Length; end++)
            {
                if (!EndsName(path, end))
                    continue;

                var name = path[(step.End + 1)..end];
                if (ExactChild(step.Node, name) is { } child)
                    step = new(child, name, step, end, InexactNames: 0);
            }

            if (step.End == path.Length)
                return step;
        }

        return null;
    }

    /// <summary>Every node that a leading part of the path names, in any letter case.</summary>
    List<Step> FollowEveryWay(string path)
    {
        var steps = Starts(path).ToList();
        for (var index = 0; index < steps.Count; index++)
        {
            var step = steps[index];
            var children = ChildrenOf(step.Node);

            // A name may have dots in it, so each dot is tried as its end.
            var start = step.End + 1;
            for (var end = start; end <= Math.Min(path.Length, start + children.MaxNameLength); end++)
            {
                if (!EndsName(path, end))
                    continue;

                var written = path[start..end];
                foreach (var (name, child) in children.ByName[written])
                    steps.Add(new(child, name, step, end, step.InexactNames + (name == written ? 0 : 1)));
            }
        }

        return steps;
    }

    TNode? ExactChild(TNode node, string name) =>
        FindExactChild is null
            ? ChildrenOf(node).ByName[name].FirstOrDefault(child => child.Name == name).Node
            : FindExactChild(node, name);

    Children ChildrenOf(TNode node)
    {
        if (known.TryGetValue(node, out var children))
            return children;

        var byName = childrenOf(node).ToLookup(child => child.Name, StringComparer.OrdinalIgnoreCase);
        children = new(byName, byName.Select(same => same.Key.Length).DefaultIfEmpty().Max());
        known.Add(node, children);
        return children;
    }

    PathMatch<TNode> Missing(string path, Step nearest)
    {
        if (nearest.End == path.Length)
            return new(null, nearest.Node, nearest.Path, $"{nearest.Path} is not of the kind that is needed");

        var names = NameList.Of(childrenOf(nearest.Node).Select(child => child.Name));
        var unknown = path[(nearest.End + 1)..].Split('.')[0];
        var problem = $"{nearest.Path} has no component or port \"{unknown}\"; it has {names}";
        return new(null, nearest.Node, nearest.Path, problem);
    }

    sealed record Children(ILookup<string, (string Name, TNode Node)> ByName, int MaxNameLength);

    /// <summary>A node that the path names up to the position <paramref name="End"/>.</summary>
    sealed record Step(TNode Node, string Name, Step? Parent, int End, int InexactNames)
    {
        public string Path
        {
            get
            {
                var names = new Stack<string>();
                for (var step = this; step is not null; step = step.Parent)
                    names.Push(step.Name);
                return string.Join('.', names);
            }
        }
    }
}

/// <summary>What a path led to.</summary>
/// <param name="Node">The node that it names, or null.</param>
/// <param name="Nearest">That node, or else the last one on the way to it.</param>
/// <param name="Path">The whole path of <paramref name="Nearest"/>, as the tree spells it.</param>
/// <param name="Problem">Why there is no node, in words for a user, or null.</param>
public readonly record struct PathMatch<TNode>(TNode? Node, TNode Nearest, string Path, string? Problem)
    where TNode : class;
