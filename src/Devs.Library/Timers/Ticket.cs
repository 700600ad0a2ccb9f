namespace Devs.Library;

/// <summary>Names one timer of an <see cref="Agenda{T}"/>. The default one names none.</summary>
public readonly record struct Ticket
{
    internal Ticket(int slot, long serial) => (Slot, Serial) = (slot, serial);

    internal int Slot { get; }

    internal long Serial { get; }
}
