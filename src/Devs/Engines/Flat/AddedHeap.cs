using Devs.Queueing;

namespace Devs.Engines.Flat;

/// <summary>A binary heap of the imminent models that were added during the run, in order of priority.</summary>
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
        Sift(model, heap.Count - 1);
    }

    public void Remove(AtomicModel model)
    {
        placeOfSlot!.Remove(model.Id, out var place);
        var last = heap[^1];
        heap.RemoveAt(heap.Count - 1);
        if (last != model)
            Sift(last, place);
    }

    public void CopySlotsTo(List<int> slots)
    {
        foreach (var model in heap)
            slots.Add(model.Id);
    }

    void Sift(AtomicModel model, int place) => Sifting.UpOrDown(new Nodes(this), model, place, heap.Count);

    readonly struct Nodes(AddedHeap owner) : IHeapNodes<AtomicModel>
    {
        public AtomicModel At(int place) => owner.heap[place];

        public bool IsBefore(AtomicModel node, AtomicModel other) => Precedes(node, other);

        public void Put(AtomicModel node, int place)
        {
            owner.heap[place] = node;
            owner.placeOfSlot![node.Id] = place;
        }
    }
}
