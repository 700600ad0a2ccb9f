using Devs.Experiments;
using Devs.Persistence;
using Devs.Reflection;

namespace Devs.Checkpoints.Tests;

/// <summary>
/// The generator infers settings from how code uses them. Reflection takes only those that are declared, and restores
/// the others as state. Either way a restored run equals the unbroken one, or is refused.
/// </summary>
public sealed partial class ReflectedSettingTests
{
    const StateTraits OfSettings = StateTraits.ReadOnly | StateTraits.ReadOnlyContent | StateTraits.Setting;

    // This catalog has met no model, so it knows no generated codec.
    static readonly ObjectCodec Reflected = (ObjectCodec)ReflectionCodecs.Create().Find(typeof(Tariff));

    [Fact]
    public void Reflection_takes_nothing_for_a_setting_that_the_generator_does_not()
    {
        var generated = (ObjectCodec)new StateCodecs().Include(new Meter(new(1, 1, 1))).Find(typeof(Tariff));

        var inferred = SettingsOf(generated);
        var declared = SettingsOf(Reflected);

        Assert.Equal(["fee", "rate", "steps", "unit"], inferred.Keys.Order());
        Assert.Equal(["fee", "steps", "unit"], declared.Keys.Order());
        Assert.All(declared, member => Assert.True(inferred[member.Key].HasFlag(member.Value), member.Key));
    }

    [Theory, InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    public void A_checkpoint_opens_with_either_codec(bool savesByReflection, bool restoresByReflection)
    {
        var file = Saved(savesByReflection);

        Assert.Equal(Unbroken, Resume(file, new(fee: 1, given: 2, step: 3), restoresByReflection));
    }

    [Fact]
    public void A_setting_that_only_the_generator_knows_is_refused_by_it_and_restored_by_reflection()
    {
        var refusal = Assert.Throws<CheckpointException>(() =>
            Resume(Saved(byReflection: true), new(fee: 1, given: 9, step: 3), byReflection: false)
        );

        Assert.Contains("rate", refusal.Message);
        Assert.Equal(Unbroken, Resume(Saved(byReflection: true), new(fee: 1, given: 9, step: 9), byReflection: true));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_declared_setting_is_refused_by_both(bool byReflection)
    {
        var file = Saved(byReflection);

        var refusal = Assert.Throws<CheckpointException>(() =>
            Resume(file, new(fee: 9, given: 2, step: 3), byReflection)
        );

        Assert.Contains("fee", refusal.Message);
    }

    // Five charges of 1 + 2 × 3 units of 10.
    static int Unbroken => 350;

    static CheckpointOptions Options(bool byReflection) =>
        new() { AddCodecs = byReflection ? codecs => codecs.Add(Reflected) : null };

    static MemoryStream Saved(bool byReflection)
    {
        var sim = new Simulator(new Meter(new(fee: 1, given: 2, step: 3)));
        sim.RunUntil(2.5);
        var file = new MemoryStream();
        sim.SaveCheckpoint(file, Options(byReflection));
        file.Position = 0;
        return file;
    }

    static int Resume(MemoryStream file, Tariff tariff, bool byReflection)
    {
        new Meter(tariff).RestoreCheckpoint(file, Options(byReflection)).RunUntil(5);
        return tariff.Total;
    }

    static Dictionary<string, StateTraits> SettingsOf(ObjectCodec codec)
    {
        var lister = new SettingLister();
        codec.Visit(new Tariff(1, 1, 1), lister);
        return lister.Settings;
    }

    sealed class SettingLister() : StateVisitor(new StateCodecs(), VisitPurpose.Read)
    {
        public Dictionary<string, StateTraits> Settings { get; } = [];

        protected override void VisitMember<T>(string name, ref T value, StateTraits traits)
        {
            // A number has no content, so the two may say what they like about that.
            var heeded = typeof(T).IsPrimitive ? StateTraits.ReadOnly : OfSettings;
            if (traits.HasFlag(StateTraits.ReadOnly))
                Settings[name] = traits & heeded;
        }
    }

    sealed class Tariff(int fee, int given, int step)
    {
        readonly int unit = 10;
        readonly int[] steps = [step];

#pragma warning disable IDE0044 // It stands for a setting that its author did not declare readonly.
        int rate = given;
#pragma warning restore IDE0044

        public int Total { get; private set; }

        public void Charge() => Total += (fee + (rate * steps[0])) * unit;
    }

    [Atomic]
    sealed partial class Meter(Tariff tariff)
    {
        [Phase]
        enum Phase
        {
            [HoldIn(1, Then = Running)]
            Running,
        }

        [Internal]
        void Tick() => tariff.Charge();
    }
}
