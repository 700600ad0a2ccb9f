namespace Devs.Engines.Flat;

/// <summary>A binary heap of imminent models, by the priorities along their paths.</summary>
internal sealed class AddedHeap
{
    readonly List<AtomicModel> heap = [];
    Dictionary<int, int>? placeOfSlot;

    public int Count => heap.Count;

    public AtomicModel? First => heap.Count == 0 ? null : heap[0];

    public static bool Precedes(AtomicModel first, AtomicModel second)
    {
        var (one, other) = ModelPaths.SiblingsAbove(first, second);
        return Selection.PriorityOf(one) < Selection.PriorityOf(other);
    }

    public void Add(AtomicModel model)
    {
        placeOfSlot ??= [];
        heap.Add(model);
        Settle(model, heap.Count - 1);
    }

    public void Remove(AtomicModel model)
    {
        placeOfSlot!.Remove(model.Id, out var place);
        var last = heap[^1];
        heap.RemoveAt(heap.Count - 1);
        if (last != model)
            Settle(last, place);
    }

    public void CopySlotsTo(List<int> slots)
    {
        foreach (var model in heap)
            slots.Add(model.Id);
    }

    void Settle(AtomicModel model, int place)
    {
        for (; place > 0 && Precedes(model, heap[(place - 1) / 2]); place = (place - 1) / 2)
            Put(heap[(place - 1) / 2], place);

        for (var child = (2 * place) + 1; child < heap.Count; place = child, child = (2 * place) + 1)
        {
            if (child + 1 < heap.Count && Precedes(heap[child + 1], heap[child]))
                child++;
            if (!Precedes(heap[child], model))
                break;
            Put(heap[child], place);
        }

        Put(model, place);
    }

    void Put(AtomicModel model, int place)
    {
        heap[place] = model;
        placeOfSlot![model.Id] = place;
    }
}
