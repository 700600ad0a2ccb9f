using Devs.Experiments;
using static Devs.Checkpoints.Tests.RoundTrip;

namespace Devs.Checkpoints.Tests;

/// <summary>.NET seeds hash codes anew in each process, so a stored one is of no use in another.</summary>
public class HashCacheTests
{
    public static TheoryData<object, string> Keys =>
        new()
        {
            { new Eager("a"), "Eager.code" },
            { (1, new Eager("a")), "Eager.code" },
            { new Lazy("a"), "Lazy.cached" },
            { new Compared("a"), "Compared.code" },
            { new Plain("a"), "Plain.code" },
            { new Helped("a"), "Helped.code" },
            { new Inherited("a"), "Inherited.Code" },
            { new Given("a", "a".GetHashCode()), "Given.Code" },
            { new Sharded(Guid.Empty, DayOfWeek.Monday), null },
            { new Numbered(new Computed("a"), 3), null },
            { new ById(1_234_567, "a"), null },
            { new Computed("a"), null },
        };

    [Theory, MemberData(nameof(Keys))]
    public void A_key_that_keeps_its_hash_code_is_refused_only_in_another_process(object key, string member)
    {
        HashSet<object> set = [key];
        Assert.Contains(key, Copy(set));

        var run = Files.CheckpointFile.Read(
            FileOf(new(new Holder<HashSet<object>>(set))),
            new Holder<object>(null),
            new(null)
        );
        run.HashCache = run.HashCache is null ? null : run.HashCache with { Probe = run.HashCache.Probe + 2 };
        using var file = new MemoryStream();
        Files.CheckpointFile.Write(file, run);
        file.Position = 0;
        var refusal = Record.Exception(() => new Holder<HashSet<object>>(null).RestoreCheckpoint(file));

        if (member is null)
            Assert.Null(refusal);
        else
            Assert.Matches(
                $@"^Holder.*\.Value, in {member} cannot be restored in another process",
                Assert.IsType<CheckpointException>(refusal).Message
            );
    }

    static ulong Mix(string name) => (ulong)name.GetHashCode() * 31;

    sealed record Eager(string Name)
    {
        readonly int code = HashOf(Name);

        public override int GetHashCode() => code ^ 17;

        static int HashOf(string name) => name.GetHashCode();
    }

    sealed record Lazy(string Name)
    {
        int cached;

        public override int GetHashCode() => cached != 0 ? cached : cached = HashCode.Combine(Name);
    }

    sealed record Compared(string Name)
    {
        readonly int code = HashCode.Combine(Name);

        public int Code => code;
    }

    readonly struct Plain(string name)
    {
        readonly int code = HashCode.Combine(name);

        public int Code => code;
    }

    sealed record Helped(string Name)
    {
        readonly ulong code = Mix(Name);

        public override int GetHashCode() => HashCode.Combine(code);
    }

    abstract record Hashed(int Code);

    sealed record Inherited(string Name) : Hashed(HashCode.Combine(Name));

    sealed record Given(string Name, int Code)
    {
        public override int GetHashCode() => Code;
    }

    sealed record Sharded(Guid Id, DayOfWeek Day)
    {
        public int Shard { get; } = (Id.GetHashCode() ^ Day.GetHashCode()) % 4;
    }

    sealed record Numbered(Computed Key, int Number);

    sealed record ById(int Id, string Name)
    {
        public override int GetHashCode() => Id;
    }

    sealed record Computed(string Name)
    {
        public int Length { get; } = Name.Length;

        public override int GetHashCode() => HashCode.Combine(Name, Length);
    }
}
