namespace Devs.Experiments.Checkpoints;

/// <summary>The names of types, members and components, each stored once. A search shares one among all its states.</summary>
internal sealed class NameTable
{
    readonly Dictionary<string, int> numbers = [];

    public List<string> All { get; } = [];

    /// <summary>The types that have been found by name.</summary>
    public Dictionary<string, Type> Types { get; } = [];

    /// <summary>Objects outside the run, which its state may refer to and which are not saved with it.</summary>
    public object[] Outsiders { get; set; } = [];

    public int NumberOf(string name)
    {
        if (numbers.TryAdd(name, All.Count))
            All.Add(name);
        return numbers[name];
    }
}
