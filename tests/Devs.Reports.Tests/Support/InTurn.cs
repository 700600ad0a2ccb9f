namespace Devs.Reports.Tests.Support;

readonly struct InTurn : IMemberRule<bool, NoValue>
{
    public void OnStart(in MemberView<bool, NoValue> member) => member.SetTimer(member.Index + 1);

    public void OnTimer(in MemberView<bool, NoValue> member, int timer) => member.State = true;

    public void OnMessage(in MemberView<bool, NoValue> member, int sender, NoValue message) { }
}
