namespace Devs.Engines;

/// <summary>
/// The atomic models of a run, by slot. The initial models have their slots in depth-first declaration order, so their
/// slots sort as plain numbers. Models added later take the slots above, and are compared by their paths.
/// </summary>
internal sealed class AtomicModelTable
{
    const int MaxInsertionSortLength = 12;
    const int SampleSize = 64;
    const double GoldenRatioFraction = 0.6180339887498949;

    Stack<int>? freeSlots;
    IndexSet? sorter;
    Comparison<int>? byPath;

    public AtomicModelTable(List<AtomicModel> models)
    {
        Slots = [.. models];
        InitialCount = models.Count;
        Used = models.Count;
        Count = models.Count;
        for (var slot = 0; slot < Slots.Length; slot++)
            Slots[slot].Id = slot;
    }

    /// <summary>A slot that is not in use holds null.</summary>
    public AtomicModel[] Slots;

    public int InitialCount { get; }

    /// <summary>One more than the highest slot ever used.</summary>
    public int Used { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the order of slots is that of declaration.</summary>
    public bool IsInSlotOrder => Used == InitialCount;

    /// <summary>The model in a slot that is in use.</summary>
    public AtomicModel this[int slot]
    {
        [MethodImpl(Hot.Inline)]
        get => Unchecked.At(Slots, slot);
    }

    /// <summary>A model of the class that at least half of a sample have, or null.</summary>
    public AtomicModel? FindModelOfCommonestClass()
    {
        // Steps of the golden ratio spread the sample evenly, whatever pattern the classes repeat in.
        List<AtomicModel> sample = [];
        for (var step = 0; step < SampleSize; step++)
        {
            if (Slots[(int)(step * GoldenRatioFraction % 1 * Used)] is { } model)
                sample.Add(model);
        }

        // Plain loops, since every run would wait for LINQ's grouping to be compiled.
        foreach (var model in sample)
        {
            if (2 * sample.FindAll(other => other.__Table == model.__Table).Count >= sample.Count)
                return model;
        }
        return null;
    }

    public void Add(AtomicModel model)
    {
        model.Id = freeSlots is { Count: > 0 } ? freeSlots.Pop() : Used++;
        if (model.Id == Slots.Length)
            Array.Resize(ref Slots, Math.Max(4, 2 * Slots.Length));
        Slots[model.Id] = model;
        Count++;
    }

    public void Remove(AtomicModel model)
    {
        Slots[model.Id] = null!;
        if (model.Id >= InitialCount)
        {
            freeSlots ??= new();
            freeSlots.Push(model.Id);
        }

        Count--;
    }

    /// <summary>Puts distinct slots in depth-first declaration order.</summary>
    [MethodImpl(Hot.Inline)]
    public void Sort(Span<int> slots)
    {
        if (slots.Length < 2)
            return;

        if (slots.Length == 2 && IsInSlotOrder)
            (slots[0], slots[1]) = (Math.Min(slots[0], slots[1]), Math.Max(slots[0], slots[1]));
        else
            SortSeveral(slots);
    }

    [MethodImpl(Hot.OptimizeNoInline)]
    void SortSeveral(Span<int> slots)
    {
        if (!IsInSlotOrder && slots.ContainsAnyExceptInRange(-1, InitialCount - 1))
        {
            byPath ??= CompareByPath;
            slots.Sort(byPath);
            return;
        }

        // An insertion sort. A long span goes through the bitmap instead, as soon as it proves to be out of order.
        for (var next = 1; next < slots.Length; next++)
        {
            var slot = slots[next];
            if (slot > slots[next - 1])
                continue;

            if (slots.Length > MaxInsertionSortLength)
            {
                sorter ??= new(InitialCount);
                sorter.Sort(slots);
                return;
            }

            var place = next;
            for (; place > 0 && slots[place - 1] > slot; place--)
                slots[place] = slots[place - 1];
            slots[place] = slot;
        }
    }

    int CompareByPath(int first, int second) =>
        Math.Max(first, second) < InitialCount ? first - second : ModelPaths.Compare(Slots[first], Slots[second]);
}
