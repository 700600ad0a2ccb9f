namespace Devs;

/// <summary>
/// What each member of a <see cref="Population{TState, TMessage, TRule}"/> does. A struct implements it, so that the
/// population's loop is compiled for that rule. The struct may be copied, so make it <c>readonly</c>.
/// </summary>
/// <typeparam name="TState">The state of a member.</typeparam>
/// <typeparam name="TMessage">What members send and receive.</typeparam>
public interface IMemberRule<TState, TMessage>
    where TState : struct
{
    /// <summary>Runs once for each member, when the population joins a run.</summary>
    void OnStart(in MemberView<TState, TMessage> member);

    /// <summary>Runs when a timer expires, before the messages of that round.</summary>
    /// <param name="member">The member.</param>
    /// <param name="timer">The number of the timer.</param>
    void OnTimer(in MemberView<TState, TMessage> member, int timer);

    /// <summary>Runs for each message that a member receives.</summary>
    /// <param name="member">The member.</param>
    /// <param name="sender">The index of the sender, or -1 for a message from the population's input.</param>
    /// <param name="message">The message.</param>
    void OnMessage(in MemberView<TState, TMessage> member, int sender, TMessage message);
}
