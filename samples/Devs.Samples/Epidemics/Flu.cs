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

    public void OnStart(in MemberView<Health, NoValue> person) { }

    public void OnMessage(in MemberView<Health, NoValue> person, int sender, NoValue virus)
    {
        if (person.State != Health.Susceptible)
            return;

        person.State = Health.Infectious;
        person.Output(virus);
        person.SetTimer(DaysToSymptoms, Symptoms);
        person.SetTimer(DaysInfectious, Recovery);
        PlanMeeting(person);
    }

    public void OnTimer(in MemberView<Health, NoValue> person, int timer)
    {
        switch (timer)
        {
            case Meeting:
                person.Send(person.Neighbors[person.Rng.Next(person.Neighbors.Count)], default);
                PlanMeeting(person);
                break;

            case Symptoms when person.Rng.Bernoulli(ShareWhoIsolate):
                foreach (var contact in person.Neighbors)
                    person.Unlink(contact);
                PlanMeeting(person);
                break;

            case Recovery:
                person.State = Health.Recovered;
                person.CancelTimer(Meeting);
                break;
        }
    }

    // Meetings with all contacts together come at the sum of their rates, so one timer serves for them all.
    static void PlanMeeting(in MemberView<Health, NoValue> person)
    {
        if (person.Neighbors.Count == 0)
            person.CancelTimer(Meeting);
        else
            person.SetTimer(person.Rng.Exponential(1 / (MeetingsPerDay * person.Neighbors.Count)), Meeting);
    }
}
