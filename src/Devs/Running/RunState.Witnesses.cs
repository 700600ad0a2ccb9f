using Devs.Inspection;

namespace Devs.Running;

// How tracers and debuggers join a run and leave it.
internal sealed partial class RunState
{
    /// <summary>Throws unless a witness may join now.</summary>
    public void CheckWitnessable() => ThrowUnlessResting();

    public void Attach(Witness witness)
    {
        ThrowUnlessResting();
        Round.Witnesses = Witnesses.With(Round.Witnesses, witness);
        Round.Guard.FitTo(Roster.Living);
    }

    public void Detach(Witness witness)
    {
        Round.Witnesses = Round.Witnesses?.Without(witness);
        Round.Guard.FitTo(Roster.Living);
    }
}
