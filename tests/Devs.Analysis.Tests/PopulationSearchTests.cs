namespace Devs.Analysis.Tests;

public class PopulationSearchTests
{
    [Fact]
    public void A_token_on_a_ring_has_a_state_for_each_place()
    {
        var verdict = Explorer.For(() => Ring(new(IsRandom: false))).Never(ring => ring.States.Count(true) != 1);

        Assert.Equal((true, 5), (verdict.Holds, verdict.States));
    }

    [Fact]
    public void Every_outcome_of_a_members_draw_is_tried()
    {
        var explorer = Explorer.For(() => Ring(new(IsRandom: true)));

        // Member 3 is two steps back from member 0.
        Assert.Equal(2, explorer.Reach(ring => ring[3]).Duration);
        Assert.True(explorer.Never(ring => ring.States.Count(true) != 1).Holds);
    }

    [Fact]
    public void A_continuous_draw_of_a_member_leaves_no_proof()
    {
        var verdict = Explorer
            .For(() => Ring(new(IsRandom: false, Jitter: 0.5)))
            .Never(ring => ring.States.Count(true) != 1, within: 5);

        Assert.False(verdict.Holds);
        Assert.Contains("draws from a continuous", verdict.WhyUnproved);
    }

    static Population<bool, NoValue, Passing> Ring(Passing rule)
    {
        var ring = new Population<bool, NoValue, Passing>(rule, 5) { [0] = true };
        for (var member = 0; member < ring.Count; member++)
        {
            ring.Link(member, (member + 1) % ring.Count);
            if (rule.IsRandom)
                ring.Link((member + 1) % ring.Count, member);
        }

        return ring;
    }

    readonly record struct Passing(bool IsRandom, double Jitter = 0) : IMemberRule<bool, NoValue>
    {
        public void OnStart(in MemberView<bool, NoValue> member)
        {
            if (member.State)
                member.SetTimer(1);
        }

        public void OnTimer(in MemberView<bool, NoValue> member, int timer)
        {
            member.State = false;
            member.Send(member.Neighbors[IsRandom ? member.Rng.Next(2) : 0], default);
        }

        public void OnMessage(in MemberView<bool, NoValue> member, int sender, NoValue message)
        {
            member.State = true;
            member.SetTimer(Jitter == 0 ? 1 : member.Rng.Uniform(1, 1 + Jitter));
        }
    }
}
