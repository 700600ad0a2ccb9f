using System.Runtime.InteropServices;
using Devs.Inspection;

namespace Devs.Library;

/// <summary>
/// A join: it waits until each input has brought its share of parts, and sends at once what a function makes of them.
/// </summary>
[Atomic]
public sealed partial class Assembler<TPart, TProduct> : IStatistic, IHasCredits
{
    [Setting]
    readonly int[] quantities;
    readonly Func<ReadOnlySpan<TPart>, TProduct> combine;

    // For each key, the parts from each input that have no product yet, the oldest first.
    readonly Dictionary<long, Queue<Part>[]> unmatched = [];

    // The parts of the products that are complete and wait for a credit, product by product.
    readonly Queue<Part> matched = new();

    readonly Level[] held;

    // How many products have left, less the credits that have come back.
    [State(Shown = false)]
    long unanswered;

    // These two are created on demand, because a restore runs no constructor for a model that was added during the run.
    [Transient]
    Stack<Queue<Part>[]>? spareQueues;

    [Transient]
    List<TPart>? leaving;

    [Transient]
    bool watchesCredits;

    [Transient]
    bool hasHadCredit;

    /// <summary>Creates a join with one input for each quantity.</summary>
    /// <param name="quantities">How many parts a product takes from each input.</param>
    /// <param name="combine">Makes a product. It gets the parts input by input, and those of one input oldest first.</param>
    public Assembler(IReadOnlyList<int> quantities, Func<ReadOnlySpan<TPart>, TProduct> combine)
    {
        if (Require.NotNull(quantities).Count == 0)
            throw new ArgumentException("An assembler needs at least one input.", nameof(quantities));

        this.quantities = [.. quantities.Select(quantity => Require.AtLeast(1, quantity, nameof(quantities)))];
        this.combine = Require.NotNull(combine);
        held = [.. quantities.Select(_ => new Level())];
        Ways = quantities.Count;
    }

    /// <inheritdoc cref="Station{T}.Credit"/>
    [InPort(Optional = true)]
    public partial InPort<NoValue> Credit { get; }

    /// <summary>One input for each kind of part.</summary>
    [InPort(nameof(Ways))]
    public partial InPorts<TPart> In { get; }

    /// <summary>The products.</summary>
    [OutPort]
    public partial OutPort<TProduct> Out { get; }

    /// <summary>A signal for each part from the input of the same index that leaves in a product.</summary>
    [OutPort(nameof(Ways), Optional = true)]
    public partial OutPorts<NoValue> Freed { get; }

    /// <summary>The number of inputs.</summary>
    public int Ways { get; }

    /// <summary>If it is set, only parts that have the same key go together, such as those of one order.</summary>
    public Func<TPart, long>? KeyOf { get; init; }

    /// <summary>
    /// For blocking: how many products it may have sent that <see cref="Credit"/> has not answered. With none left, it
    /// keeps the parts until one returns.
    /// </summary>
    public int? Credits
    {
        get;
        init => field = value is { } credits ? Require.AtLeast(0, credits, nameof(Credits)) : null;
    }

    /// <summary>The time from the arrival of a part until it leaves in a product.</summary>
    public Tally Wait
    {
        get;
        init => field = Require.NotNull(value);
    } = new();

    /// <summary>How many parts it holds from each input.</summary>
    public IReadOnlyList<Level> Held => held;

    /// <summary>How many products have left.</summary>
    public long Assembled { get; private set; }

    void IStatistic.Reset(double now) => Assembled = 0;

    [Initialize]
    void Begin()
    {
        foreach (var level in held)
            level.Start(this);
    }

    [External(nameof(In))]
    void Collect(int way, TPart item)
    {
        var key = KeyOf?.Invoke(item) ?? 0;
        if (!unmatched.TryGetValue(key, out var queues))
        {
            queues = spareQueues is not null && spareQueues.TryPop(out var spare) ? spare : NewQueues();
            unmatched.Add(key, queues);
        }

        queues[way].Enqueue(new(item, Now));
        held[way].Set(this, held[way].Value + 1);
        if (!HasAllParts(queues))
            return;

        Match(key, queues);
        SendProducts();
    }

    [External(nameof(Credit))]
    void Unblock()
    {
        unanswered--;
        hasHadCredit = true;
        SendProducts();
    }

    Queue<Part>[] NewQueues() => Array.ConvertAll(quantities, quantity => new Queue<Part>());

    bool HasAllParts(Queue<Part>[] queues)
    {
        for (var way = 0; way < Ways; way++)
        {
            if (queues[way].Count < quantities[way])
                return false;
        }

        return true;
    }

    void Match(long key, Queue<Part>[] queues)
    {
        for (var way = 0; way < Ways; way++)
        {
            for (var taken = 0; taken < quantities[way]; taken++)
                matched.Enqueue(queues[way].Dequeue());
        }

        if (Array.TrueForAll(queues, static queue => queue.Count == 0))
        {
            unmatched.Remove(key);
            spareQueues ??= new();
            spareQueues.Push(queues);
        }
    }

    void SendProducts()
    {
        while (matched.Count != 0 && (Credits is null || unanswered < Credits))
            SendProduct();
        if (matched.Count != 0 && !watchesCredits)
            WatchCredits();
    }

    void SendProduct()
    {
        leaving ??= [];
        for (var way = 0; way < Ways; way++)
        {
            for (var taken = 0; taken < quantities[way]; taken++)
            {
                var part = matched.Dequeue();
                leaving.Add(part.Item);
                Wait.AddSince(this, part.ArrivedAt);
                Freed[way].Post();
            }

            held[way].Set(this, held[way].Value - quantities[way]);
        }

        Out.Post(combine(CollectionsMarshal.AsSpan(leaving)));
        leaving.Clear();
        unanswered++;
        Assembled++;
    }

    void WatchCredits()
    {
        this.WarnIf(nameof(Credits), () => hasHadCredit ? null : Blocking.DescribeMissingCredits(this, Credit));
        watchesCredits = true;
    }

    readonly record struct Part(TPart Item, double ArrivedAt);
}
