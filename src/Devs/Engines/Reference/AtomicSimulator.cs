namespace Devs.Engines.Reference;

/// <summary>The simulator of one atomic model.</summary>
internal sealed class AtomicSimulator(ReferenceEngine engine, AtomicModel model, Coordinator? parent) : Processor(model, parent)
{
    bool hasInput;

    public bool IsDue { get; private set; }

    public override void Star()
    {
        TakePart();
        IsDue = true;
        if (model.__Expires(model.Round))
            model.__Apply(DevsFunction.Output, model.Round);
        model.__ReleasePosts();

        var ports = new PortList().Of(model);
        for (var index = 0; index < ports.Count; index++)
        {
            var messages = ports[index].Junction?.TakeBoxed() ?? [];
            model.Round.Count(transitions: 0, messages.Length);
            foreach (var value in messages)
            {
                engine.Pass(ports[index], value);
                Parent?.Y(ports[index], value);
            }
        }
    }

    public override void X(DevsPort port, object? value)
    {
        TakePart();
        hasInput = true;
        engine.Pass(port, value);
        ((IInput)port).PutBoxed(value);
    }

    public override void Transition()
    {
        DevsFunction? function = (expires: IsDue && model.__Expires(model.Round), hasInput) switch
        {
            (true, true) => DevsFunction.Confluent,
            (true, false) => DevsFunction.Internal,
            (false, true) => DevsFunction.External,
            _ => null,
        };
        IsDue = hasInput = false;
        if (function is not null)
            model.__Apply(function.Value, model.Round);
        Done();
    }

    public override void Done() => NextTick = model.__DueAt(model.Round);

    void TakePart()
    {
        if (!IsDue && !hasInput)
            engine.Members.Add(this);
    }
}
