using Devs.Populations;
using Devs.Time;

namespace Devs.Differential.Tests;

/// <summary>The timers, links and messages of a population, against the collections of .NET.</summary>
public sealed class PopulationStorageTests
{
    [Theory]
    [InlineData("even")]
    [InlineData("ties")]
    [InlineData("every scale")]
    [InlineData("clusters")]
    [InlineData("bursts before a late timer")]
    public void Timers_expire_in_the_order_of_a_sorted_set(string pattern)
    {
        const int Members = 6_000;
        var random = new Random(1);
        var timers = new MemberTimers(new(Members));
        SortedSet<(ulong Tick, int Slot)> expected = [];
        var now = 0UL;
        var isBursty = pattern == "bursts before a late timer";
        Set(member: 0, timer: 2, 1UL << 62);
        for (var member = 0; member < Members && !isBursty; member++)
            Set(member, timer: 0, Delay());

        for (var expired = 0; expired < 25_000; )
        {
            var next = timers.FindNextTick(now);
            Assert.Equal(expected.Min.Tick, next);
            if (next == 1UL << 62)
            {
                for (var burst = random.Next(Members); burst >= 0; burst--)
                    Set(random.Next(Members), timer: 0, Delay());
                continue;
            }

            now = next;
            var due = expected.TakeWhile(timer => timer.Tick == now).ToList();
            Assert.True(timers.TakeDue(now).SequenceEqual([.. due.Select(timer => timer.Slot)]));
            expected.ExceptWith(due);
            expired += due.Count;
            foreach (var timer in due)
                Assert.True(timers.TryExpire(timer.Slot));
            for (var count = isBursty ? random.Next(2) : 3 * due.Count; count > 0; count--)
                Set(random.Next(Members), random.Next(2), random.Next(8) == 0 ? Ticks.Never : Delay());
        }

        ulong Delay() =>
            now
            + (ulong)(
                pattern switch
                {
                    "ties" => random.Next(5) * 1000L,
                    "every scale" => random.NextInt64(1L << random.Next(50)),
                    "clusters" => ((long)random.Next(400) << 30) + random.Next(1000),
                    _ => random.Next(),
                }
            );

        void Set(int member, int timer, ulong tick)
        {
            var slot = MemberTimers.SlotOf(member, timer);
            expected.Remove((timers.DeadlineOf(member, timer), slot));
            if (tick != Ticks.Never)
                expected.Add((tick, slot));
            timers.Set(member, timer, tick);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    [InlineData(300)]
    public void Links_change_as_sorted_dictionaries_do(int members)
    {
        var random = new Random(members);
        var links = new LinkTable(new(members));
        var expected = Enumerable.Range(0, members).Select(_ => new SortedDictionary<int, double>()).ToArray();
        for (var edit = 0; edit < 30_000; edit++)
        {
            // Low members get the most edits, and the table grows and shrinks in turn.
            var member = random.Next(random.Next(members) + 1);
            var to = random.Next(members);
            if (random.Next(4) < (edit / 5_000 % 2 == 0 ? 3 : 1))
            {
                expected[member][to] = edit < 7_000 ? 1 : random.Next(5);
                links.Set(member, to, expected[member][to]);
            }
            else
            {
                Assert.Equal(expected[member].Remove(to), links.Remove(member, to));
            }

            if (edit % 9_000 == 0)
                links.Trim();
            if (edit % 1_000 == 0)
                AssertSame();
        }

        void AssertSame()
        {
            Assert.Equal(expected.Sum(own => own.Count), links.Count);
            foreach (var (member, own) in expected.Index())
            {
                Assert.True(links.NeighborsOf(member).SequenceEqual([.. own.Keys]));
                Assert.True(own.All(link => links.WeightAt(member, links.Find(member, link.Key)) == link.Value));
            }
        }
    }

    [Theory]
    [InlineData(2, 24)]
    [InlineData(2, 25)]
    [InlineData(2048, 500)]
    [InlineData(100_000_000, 5_000)]
    public void Messages_are_ordered_as_a_stable_sort_orders_them(int members, int count)
    {
        var random = new Random(count);
        int[] some = [0, members - 1, .. Enumerable.Range(0, 30).Select(_ => random.Next(members))];
        var list = new EnvelopeList<int>();
        list.MakeRoomFor(count);
        for (var message = 0; message < count; message++)
        {
            var sender = message % 5 == 0 ? -1 : some[random.Next(some.Length)];
            list.Add(some[random.Next(some.Length)], sender, message);
        }

        var expected = list.Items.ToArray().OrderBy(item => item.Receiver).ThenBy(item => item.Sender);
        list.Sort(members);

        Assert.Equal(expected, list.Items.ToArray());
    }
}
