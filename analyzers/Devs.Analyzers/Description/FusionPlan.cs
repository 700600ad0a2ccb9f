namespace Devs.Analyzers.Description;

/// <summary>A coupled model's whole hierarchy, flattened for its fused loop. The root is the first model.</summary>
internal sealed record FusionPlan(
    EquatableArray<FusedModel> Models,
    EquatableArray<FusedPort> Ports,
    EquatableArray<FusedSender> Senders
);

/// <summary>A model, held in a field of the loop. Its holder is another such field, and null for the root.</summary>
internal sealed record FusedModel(
    string Field,
    string Path,
    string Type,
    string? Holder,
    int Position,
    ulong Fingerprint,
    EquatableArray<AssumedSize> Sizes
);

/// <summary>The size that the plan takes a computed port array to have.</summary>
internal sealed record AssumedSize(string Port, int Size);

/// <summary>A port that the simulator holds in a field.</summary>
internal sealed record FusedPort(string Field, string Type, string Model, int Position);

/// <summary>The round in which one atomic model alone is imminent. Its receivers are in the order of slots.</summary>
internal sealed record FusedSender(
    string Model,
    string Path,
    int Slot,
    bool Posts,
    EquatableArray<FusedHop> Outputs,
    EquatableArray<FusedReceiver> Receivers
)
{
    public bool Involves(FusedModel model) =>
        Model == model.Field || Receivers.Any(receiver => receiver.Model == model.Field);
}

/// <summary>An output port or a translation: a place where a message gets its value.</summary>
/// <param name="Name">The ending of the locals that hold the message, such as <c>_queue_Out</c>.</param>
/// <param name="Source">The port or the translating method, as C# code.</param>
/// <param name="Payload">The type of the value.</param>
/// <param name="Next">The translations that the value goes through next.</param>
internal sealed record FusedHop(string Name, string Source, string Payload, EquatableArray<FusedHop> Next);

/// <summary>A model that may get messages. Unless it takes them by direct calls, they go through its bags.</summary>
internal sealed record FusedReceiver(string Model, int Slot, bool TakesCalls, EquatableArray<FusedDelivery> Deliveries);

/// <summary>The value of a hop, on its way to a receiving method or the field of a port.</summary>
/// <param name="Hop">The name of the hop.</param>
/// <param name="Target">The method or the field.</param>
/// <param name="Index">The element of a port array, for a method.</param>
/// <param name="Bag">The field of a port that must hold the value during the call, as the handler may read it.</param>
internal sealed record FusedDelivery(string Hop, string Target, int? Index, string? Bag = null);
