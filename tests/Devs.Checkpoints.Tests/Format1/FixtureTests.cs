using System.Security.Cryptography;
using Devs.Experiments;
using Devs.Library;

namespace Devs.Checkpoints.Tests.Format1;

public class FixtureTests
{
    public static TheoryData<string, EngineKind> Cases()
    {
        var cases = new TheoryData<string, EngineKind>();

        // The first release integrated less exactly, so ContinuousFixtureTests checks that run against its equation.
        foreach (var name in Scenarios.All.Keys.Where(name => name != "continuous"))
        {
            cases.Add(name, EngineKind.Auto);
            cases.Add(name, EngineKind.Reference);
        }
        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_run_saved_by_the_first_release_goes_on_as_the_unbroken_one(string name, EngineKind engine)
    {
        var scenario = Scenarios.All[name];
        var unbroken = scenario.Create();
        var expected = scenario.RunSecondPart(unbroken, scenario.RunFirstPart(unbroken));

        var restored = scenario.Create();
        using var file = File.OpenRead(Scenarios.PathOf($"{name}.checkpoint"));
        var actual = scenario.RunSecondPart(restored, Checkpoint.Restore(restored, file, new() { Engine = engine }));

        Assert.Empty(expected.SilentPorts);
        Assert.Equal(expected.Lines, actual.Lines);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_run_saved_by_the_first_release_can_be_saved_again(string name, EngineKind engine)
    {
        var scenario = Scenarios.All[name];
        var unbroken = scenario.Create();
        var expected = scenario.RunSecondPart(unbroken, scenario.RunFirstPart(unbroken));

        using var file = new MemoryStream();
        scenario.Create().RestoreCheckpoint(Scenarios.PathOf($"{name}.checkpoint")).SaveCheckpoint(file);
        file.Position = 0;
        var restored = scenario.Create();
        var actual = scenario.RunSecondPart(restored, restored.RestoreCheckpoint(file, new() { Engine = engine }));

        Assert.Equal(expected.Lines, actual.Lines);
    }

    [Fact]
    public void A_count_that_still_has_a_warm_up_in_it_is_reported_until_the_next_reset()
    {
        var warmedUp = Restore("stations");
        Assert.Contains(warmedUp.Warnings, warning => warning.Message.Contains("includes any warm-up"));

        warmedUp.ResetStatistics();

        // The other warning stays: no reset can show that the enum's members have kept their numbers.
        Assert.Contains("members of Urgency still have the same numbers", Assert.Single(warmedUp.Warnings).Message);
        Assert.Empty(Restore("flow").Warnings);

        static Simulator Restore(string name) =>
            Scenarios.All[name].Create().RestoreCheckpoint(Scenarios.PathOf($"{name}.checkpoint"));
    }

    [Theory]
    [InlineData("edited")]
    [InlineData("continuous")]
    [InlineData("cells")]
    public void A_changed_byte_under_a_right_checksum_gives_no_other_exception(string name)
    {
        const int Header = 16;
        var original = File.ReadAllBytes(Scenarios.PathOf($"{name}.checkpoint"));
        var end = original.Length - SHA256.HashSizeInBytes;
        var refusals = 0;
        for (var position = Header; position < end; position += 23)
        {
            var bytes = original.ToArray();
            bytes[position] ^= 5;
            SHA256.HashData(bytes.AsSpan(Header..end), bytes.AsSpan(end));

            var fault = Record.Exception(() => Scenarios.All[name].Create().RestoreCheckpoint(new MemoryStream(bytes)));
            Assert.True(fault is null or CheckpointException, $"Byte {position}: {fault}");
            refusals += fault is null ? 0 : 1;
        }
        Assert.NotEqual(0, refusals);
    }
}
