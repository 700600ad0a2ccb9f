namespace Devs.Differential.Tests.Probing;

/// <summary>One thing that a model saw or did.</summary>
public readonly record struct Entry(int Model, double Time, string What, double Value);

/// <summary>What all the models of one run saw and did, in the order it happened.</summary>
public sealed class Journal(int salt, Tempo tempo, bool slips)
{
    readonly List<Entry> entries = [];
    int diaries;

    public IReadOnlyList<Entry> Entries => entries;

    public Diary Open() => new(this, diaries++, salt, tempo, slips);

    internal void Add(Entry entry)
    {
        lock (entries)
            entries.Add(entry);
    }
}
