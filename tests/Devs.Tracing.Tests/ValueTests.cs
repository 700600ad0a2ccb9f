using System.Collections.Immutable;
using System.Text.Json;

namespace Devs.Tracing.Tests;

public sealed partial class ValueTests
{
    sealed record Parcel(int Id, double Weight, DayOfWeek Day);

    sealed class Link
    {
        public Link Next { get; set; }
    }

    sealed record Unknown(double Size);

    sealed class Touchy
    {
        public override string ToString() => throw new NotSupportedException();
    }

    [Atomic]
    sealed partial class Holder(object value)
    {
        // These tell the generator of the types.
        readonly Parcel parcel;
        readonly Link link;
        readonly PriorityQueue<string, int> queue;

        public object Value => value;
    }

    static TraceValue Traced(object value) =>
        Cultures.Under("sv-SE", () =>
            Runs.Open(new Simulator(new Holder(value)).Text()).Header.Root.Start.Value.Fields[0]
        );

    public static TheoryData<object, string> Cases =>
        new()
        {
            { null, "null" },
            { default(NoValue), "null" },
            { -1.5, "-1.5" },
            { 0.1f, "0.1" },
            { 1e300, "1E+300" },
            { -2.50m, "-2.50" },
            { double.NegativeInfinity, "\"-Inf\"" },
            { double.NaN, "\"NaN\"" },
            { (DayOfWeek)(-3), "\"-3\"" },
            {
                new List<double> { 1.5, double.NaN },
                "[1.5,\"NaN\"]"
            },
            { new List<long>(), "[]" },
            { new[] { DayOfWeek.Monday }, "[\"Monday\"]" },
            { new[] { uint.MaxValue }, "[4294967295]" },
            { "a \"é\"\n", "\"a \\\"é\\\"\\n\"" },
            { new DateOnly(2030, 1, 2), "\"2030-01-02\"" },
            { (1, "a", true), "[1,\"a\",true]" },
            { new Queue<int>([1, 2]), "[1,2]" },
            {
                new HashSet<int> { 2, 1 },
                "[2,1]"
            },
            { ImmutableHashSet.Create("c", "a", "d", "b"), "[\"a\",\"b\",\"c\",\"d\"]" },
            {
                new Dictionary<double, int[]> { [0.5] = [1] },
                "{\"0.5\":[1]}"
            },
            { new PriorityQueue<string, int>([("a", 1)]), "[[\"a\",1]]" },
            {
                new List<Parcel> { new(1, 0.5, DayOfWeek.Monday) },
                "[{\"Id\":1,\"Weight\":0.5,\"Day\":\"Monday\"}]"
            },
            { new Unknown(-0.5), "\"Unknown { Size = -0.5 }\"" },
            { new object(), "\"object\"" },
            { default(ImmutableArray<int>), "\"(threw InvalidOperationException)\"" },
        };

    [Fact]
    public void Values_are_written_by_content() => Assert.All(Cases, row => Assert.Equal(row[1], Traced(row[0]).Json));

    [Fact]
    public void Broken_text_and_code_that_throws_do_no_harm()
    {
        Assert.Equal("a\uFFFD", Traced("a\uD800").ToString());
        Assert.Equal("(threw NotSupportedException)", Traced(new Touchy()).ToString());
    }

    [Fact]
    public void An_iterator_is_not_run()
    {
        var steps = 0;
        Traced(Enumerable.Range(0, 3).Select(_ => steps++));
        Assert.Equal(0, steps);
    }

    [Fact]
    public void Cycles_and_great_sizes_are_cut()
    {
        var ring = new Link();
        ring.Next = new() { Next = ring };
        Assert.Equal("{Next: {Next: (cycle)}}", Traced(ring).ToString());

        var chain = Enumerable.Range(0, 100_000).Aggregate(new Link(), (next, _) => new() { Next = next });
        Assert.Equal(16, Traced(chain).Json.Count(letter => letter == '{'));

        var items = JsonDocument.Parse(Traced(new int[1000]).Json).RootElement;
        Assert.Equal((101, "… 900 more"), (items.GetArrayLength(), items[100].GetString()));
    }
}
