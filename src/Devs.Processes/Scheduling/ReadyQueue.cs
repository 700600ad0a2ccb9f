namespace Devs.Processes;

/// <summary>New processes and ended waits, in the order in which they became ready.</summary>
/// <remarks>It is nearly always emptied before it grows again, so it needs no ring, and is much quicker than a Queue.</remarks>
internal struct ReadyQueue()
{
    Slot<TaskNode>[] slots = [];
    int head;
    int tail;

    public readonly bool IsEmpty => head == tail;

    public readonly TaskNode[] ToArray() => [.. slots[head..tail].Select(slot => slot.Item)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(TaskNode task)
    {
        if (tail == slots.Length)
            MakeRoom();
        slots[tail].Item = task;
        tail++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TaskNode? TryDequeue()
    {
        if (head == tail)
            return null;

        var task = slots[head].Item;
        head++;
        if (head == tail)
        {
            head = 0;
            tail = 0;
        }
        return task;
    }

    void MakeRoom()
    {
        var count = tail - head;
        var room = 2 * count < slots.Length ? slots : new Slot<TaskNode>[Math.Max(8, 2 * slots.Length)];
        Array.Copy(slots, head, room, 0, count);
        slots = room;
        head = 0;
        tail = count;
    }
}
