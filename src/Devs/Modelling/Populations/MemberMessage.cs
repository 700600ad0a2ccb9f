using Devs.Persistence;

namespace Devs;

/// <summary>A message to or from one member of a population.</summary>
/// <param name="Index">The member's index.</param>
/// <param name="Message">The input, or the member's output.</param>
public readonly record struct MemberMessage<TMessage>(int Index, TMessage Message) : IHasStateCodec
{
    static void IHasStateCodec.__AddCodec(StateCodecs codecs) =>
        codecs.Add(new ObjectCodec<MemberMessage<TMessage>>(Visit));

    static void Visit(ref MemberMessage<TMessage> addressed, StateVisitor visitor)
    {
        var (index, message) = addressed;
        visitor.Visit(nameof(Index), ref index, StateTraits.ReadOnly);
        visitor.Visit(nameof(Message), ref message, StateTraits.ReadOnly);
        addressed = new(index, message);
    }
}
