namespace Devs.Samples.Epidemics;

public enum Health
{
    Susceptible,
    Infectious,
    Recovered,
}

/// <summary>
/// An infectious person meets each contact at random times, until recovering. Some people stay at home once they have
/// symptoms, and so lose all their contacts.
/// </summary>
/// <param name="ShareWhoIsolate">The chance that a person stays at home.</param>
public readonly record struct Flu(double ShareWhoIsolate) : IMemberRule<Health, NoValue>
{
    public const double MeetingsPerDay = 0.08;
    public const double DaysToSymptoms = 2;
    public const double DaysInfectious = 6;

    const int Meeting = 0;
    const int Symptoms = 1;
    const int Recovery = 2;

    public void OnStart(in MemberView<Health, NoValue> member) { }

    public void OnMessage(in MemberView<Health, NoValue> member, int sender, NoValue virus)
    {
        if (member.State != Health.Susceptible)
            return;

        member.State = Health.Infectious;
        member.Output(virus);
        member.SetTimer(DaysToSymptoms, Symptoms);
        member.SetTimer(DaysInfectious, Recovery);
        PlanMeeting(member);
    }

    public void OnTimer(in MemberView<Health, NoValue> member, int timer)
    {
        switch (timer)
        {
            case Meeting:
                member.Send(member.Neighbors[member.Rng.Next(member.Neighbors.Count)], default);
                PlanMeeting(member);
                break;

            case Symptoms when member.Rng.Bernoulli(ShareWhoIsolate):
                foreach (var contact in member.Neighbors)
                    member.Unlink(contact);
                PlanMeeting(member);
                break;

            case Recovery:
                member.State = Health.Recovered;
                member.CancelTimer(Meeting);
                break;
        }
    }

    // Meetings with all contacts together come at the sum of their rates, so one timer serves for them all.
    static void PlanMeeting(in MemberView<Health, NoValue> member)
    {
        if (member.Neighbors.Count == 0)
            member.CancelTimer(Meeting);
        else
            member.SetTimer(member.Rng.Exponential(1 / (MeetingsPerDay * member.Neighbors.Count)), Meeting);
    }
}
