namespace Devs.Analyzers.SyntaxAnalysis;

/// <summary>What the methods of collections do, by their names. Of a name in neither list, nothing is known.</summary>
internal static class CollectionMethods
{
    static readonly HashSet<string> Changing =
    [
        "Add",
        "AddAfter",
        "AddBefore",
        "AddFirst",
        "AddLast",
        "AddRange",
        "Append",
        "AppendLine",
        "Clear",
        "Dequeue",
        "DequeueEnqueue",
        "Enqueue",
        "EnqueueDequeue",
        "EnqueueRange",
        "ExceptWith",
        "Insert",
        "InsertRange",
        "IntersectWith",
        "Pop",
        "Push",
        "Remove",
        "RemoveAll",
        "RemoveAt",
        "RemoveFirst",
        "RemoveLast",
        "RemoveRange",
        "RemoveWhere",
        "Reverse",
        "Sort",
        "TryAdd",
        "TryDequeue",
        "TryPop",
        "TryRemove",
        "TryTake",
        "UnionWith",
    ];

    static readonly HashSet<string> Reading =
    [
        "All",
        "Any",
        "Average",
        "Contains",
        "ContainsKey",
        "Count",
        "First",
        "FirstOrDefault",
        "GetLength",
        "GetValueOrDefault",
        "IndexOf",
        "Last",
        "Max",
        "Min",
        "Select",
        "Sum",
        "TryGetValue",
        "Where",
    ];

    public static bool Changes(string method) => Changing.Contains(method);

    public static bool OnlyReads(string method) => Reading.Contains(method);

    /// <summary>
    /// A guess for a method of any type: its name starts with the words of one that changes a collection, as
    /// <c>AddAt</c> does, or with those of one that fills a cache or draws a number.
    /// </summary>
    public static bool SeemsToChange(string method)
    {
        // Only the Reverse of a list changes it, and that is known by returning nothing.
        var verbs = Changing.Where(verb => verb != "Reverse").Concat(["GetOrAdd", "Next"]);
        return verbs.Any(verb => StartsWithWords(method, verb));
    }

    static bool StartsWithWords(string name, string words) =>
        name.StartsWith(words, StringComparison.Ordinal)
        && (name.Length == words.Length || !char.IsLower(name[words.Length]));
}
