namespace Devs.Tests.Populations;

delegate void Handler(in MemberView<int, string> member, int number, string message);

/// <summary>A rule whose handlers a test writes in place.</summary>
readonly record struct Scripted(Handler? Start = null, Handler? Timer = null, Handler? Message = null)
    : IMemberRule<int, string>
{
    /// <summary>A population in which every member is linked to every other.</summary>
    public Population<int, string, Scripted> Complete(int count)
    {
        var population = new Population<int, string, Scripted>(this, count);
        for (var first = 0; first < count; first++)
        {
            for (var second = 0; second < first; second++)
                population.LinkBothWays(first, second);
        }

        return population;
    }

    public void OnStart(in MemberView<int, string> member) => Start?.Invoke(member, 0, "");

    public void OnTimer(in MemberView<int, string> member, int timer) => Timer?.Invoke(member, timer, "");

    public void OnMessage(in MemberView<int, string> member, int sender, string message) =>
        Message?.Invoke(member, sender, message);
}
