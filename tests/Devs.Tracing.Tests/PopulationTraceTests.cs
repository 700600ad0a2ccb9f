namespace Devs.Tracing.Tests;

public class PopulationTraceTests
{
    [Fact]
    public void A_file_has_the_first_states_of_members_and_their_changes()
    {
        var line = new Population<int, int, Relay>(3) { [2] = 9 };
        line.Link(0, 1);
        line.Link(0, 2);
        var sim = new Simulator(line);
        using var file = new MemoryStream();
        using (sim.TraceToStream(file))
        {
            sim.Inject(line.In, new(0, 9), at: 1);
            sim.Run();
        }

        using var reader = new TraceReader(new MemoryStream(file.ToArray()), "members");
        var members = reader.Header.Root.Cells;
        Assert.True(members is { IsPopulation: true, Shape: [3] });
        Assert.Equal(["2 × 0", "1 × 9"], members.Runs.Select(run => $"{run.Count} × {run.Value}"));

        // Member 2 has the value already, and so does not change.
        Assert.Equal(
            ["1 Population members: [0] = 9", "3 Population members: [1] = 9"],
            reader.ReadAll().OfType<CellsRecord>().Lines()
        );
    }

    readonly struct Relay : IMemberRule<int, int>
    {
        public void OnStart(in MemberView<int, int> member) { }

        public void OnTimer(in MemberView<int, int> member, int timer) => member.SendToAll(member.State);

        public void OnMessage(in MemberView<int, int> member, int sender, int message)
        {
            member.State = message;
            member.SetTimer(2);
        }
    }
}
