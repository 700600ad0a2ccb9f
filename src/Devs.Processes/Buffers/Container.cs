using Devs.Inspection;

namespace Devs.Processes;

/// <summary>An amount of something, such as fuel. Those who get wait their turn, and so do those who put.</summary>
[State]
public sealed partial class Container : ProcessPart, IHasResults
{
    // Ten puts of 0.1 must satisfy a get of 1, though their sum is a little less.
    const double Tolerance = 1e-12;

    [State(Shown = false)]
    readonly WaitLine<Transfer> getters = new();

    [State(Shown = false)]
    readonly WaitLine<Transfer> putters = new();

    // It exceeds the capacity only if a cancelled get has returned its amount after another has filled the room.
    [State(Shown = false)]
    double amount;

    // The rounding errors of many small gets grow with the level from which they began.
    [State(Shown = false)]
    double highestSinceEmpty;

    /// <summary>Creates a container.</summary>
    /// <param name="capacity">The most that it holds.</param>
    /// <param name="level">What it holds at first.</param>
    public Container(double capacity = double.PositiveInfinity, double level = 0)
    {
        if (capacity is not > 0)
            throw new ArgumentOutOfRangeException(nameof(capacity), capacity, "It must be positive.");
        Capacity = capacity;
        amount = Require.Finite(Require.NotNegative(level), nameof(level));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(level, capacity);
        Content = new(level);
    }

    /// <summary>The most that it holds.</summary>
    public double Capacity { get; }

    /// <summary>The amount now.</summary>
    [State]
    public double Level => Math.Min(amount, Capacity);

    /// <summary>The <see cref="Level"/> over time, for its mean and its peak.</summary>
    [State(Shown = false)]
    public Library.Level Content { get; }

    /// <summary>Waits until those ahead have been served and there is enough, and takes it.</summary>
    public SimTask Get(double amount, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(Transfer.Create(this, amount, isPut: false, new(file, line)));

    /// <summary>Waits until those ahead have been served and there is room, and adds the amount.</summary>
    public SimTask Put(double amount, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(Transfer.Create(this, amount, isPut: true, new(file, line)));

    ResultSet IHasResults.ReadResults() => ((IHasResults)Content).ReadResults() with { Kind = "container" };

    private protected override void OnJoined(Scheduler owner, double start) => Follow(Content, owner, start);

    void Serve(Scheduler scheduler)
    {
        while (true)
        {
            highestSinceEmpty = amount == 0 ? 0 : Math.Max(highestSinceEmpty, amount);
            if (getters.First is { } getter && getter.Amount <= amount + (Tolerance * highestSinceEmpty))
            {
                getters.Remove(getter);
                amount = Math.Max(0, amount - getter.Amount);
                getter.End(scheduler);
            }
            else if (putters.First is { } putter && (amount + putter.Amount) * (1 - Tolerance) <= Capacity)
            {
                putters.Remove(putter);
                amount = Math.Min(Capacity, amount + putter.Amount);
                putter.End(scheduler);
            }
            else
            {
                Content.Set(scheduler.Model, Level);
                return;
            }
        }
    }

    [State]
    internal sealed partial class Transfer : Wait
    {
        Container? container;
        bool isPut;

        public double Amount { get; private set; }

        public override bool IsFinal => isPut;

        WaitLine<Transfer> Line => isPut ? container!.putters : container!.getters;

        public static Transfer Create(Container container, double amount, bool isPut, Site site)
        {
            var wait = Pools.Rent<Transfer>(Scheduler.Current);
            wait.container = container;
            wait.Amount = amount;
            wait.isPut = isPut;
            wait.Site = site;
            return wait;
        }

        public override void GiveBack(Scheduler scheduler)
        {
            if (isPut)
                return;
            container!.amount += Amount;
            container.Serve(scheduler);
        }

        public override void Recycle(Scheduler scheduler)
        {
            container = null;
            scheduler.Pools.Return(this);
        }

        public override string Describe(Scheduler scheduler) =>
            isPut
                ? Invariant($"waits to put {Amount} into {container}")
                : Invariant($"waits to get {Amount} from {container}");

        protected override void Begin(Scheduler scheduler)
        {
            container!.UseFrom(scheduler, this);
            if (Amount is not (>= 0 and <= double.MaxValue))
                throw Fault($"{Describe(scheduler)}, but an amount must be finite, and zero or more");
            if (Amount * (1 - Tolerance) > container.Capacity)
                throw Fault(Invariant($"{Describe(scheduler)}, whose capacity is {container.Capacity}"));

            Line.Add(this);
            container.Serve(scheduler);
        }

        protected override void Leave(Scheduler scheduler) => Line.Remove(this);

        protected override void AfterLeaving(Scheduler scheduler) => container!.Serve(scheduler);
    }
}
