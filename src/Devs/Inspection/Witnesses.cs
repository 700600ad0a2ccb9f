namespace Devs.Inspection;

/// <summary>The witnesses of one run, as one.</summary>
internal sealed class Witnesses : Witness
{
    readonly Witness[] all;

    Witnesses(Witness[] all) => this.all = all;

    public static Witnesses With(Witnesses? others, Witness witness) => new([.. others?.all ?? [], witness]);

    public Witnesses? Without(Witness witness) => Array.FindAll(all, other => other != witness) is { Length: > 0 } rest ? new(rest) : null;

    public override void TakesPart(AtomicModel model, bool isDue, bool hasInput)
    {
        foreach (var witness in all)
            witness.TakesPart(model, isDue, hasInput);
    }

    public override void RoundEnded() => Array.ForEach(all, static witness => witness.RoundEnded());

    public override void Failed(SimulationException fault, DevsModel culprit) => Array.ForEach(all, witness => witness.Failed(fault, culprit));

    public override void Added(DevsModel top) => Array.ForEach(all, witness => witness.Added(top));

    public override void Removing(DevsModel top) => Array.ForEach(all, witness => witness.Removing(top));

    public override void Coupled(DevsPort from, ICoupling coupling) => Array.ForEach(all, witness => witness.Coupled(from, coupling));

    public override void Decoupled(DevsPort from, DevsPort to) => Array.ForEach(all, witness => witness.Decoupled(from, to));

    public override void Exchanged(ProtocolMessage message)
    {
        foreach (var witness in all)
            witness.Exchanged(message);
    }
}
