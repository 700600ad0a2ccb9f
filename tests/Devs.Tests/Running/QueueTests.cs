namespace Devs.Tests.Running;

/// <summary>The flat engine's event queue against a sorted list, under deadlines that strain each of its parts.</summary>
public class QueueTests
{
    [Theory]
    [InlineData(10, 0), InlineData(300, 0), InlineData(300, 12), InlineData(6000, 1), InlineData(6000, 12)]
    public void Models_expire_in_the_order_of_their_latest_deadlines(int count, int ordersOfMagnitude)
    {
        var random = new Random(count + ordersOfMagnitude);
        var (deadlines, expected) = (new double[count], new SortedSet<(double, int)>());
        var puppets = new Puppet[count];
        var expired = 0;
        var board = new Board(board =>
        {
            foreach (var index in Enumerable.Range(0, count))
            {
                var puppet = puppets[index] = board.AddComponent($"p{index}", new Puppet());
                puppet.OnStart = () => Restart(index);
                puppet.OnInput = _ => Restart(index);
                puppet.OnInternal = () => Restart(index);
                puppet.OnOutput = () =>
                {
                    Assert.Equal(expected.Min, (puppet.Now, index));
                    expected.Remove(expected.Min);
                    expired++;
                    puppet.Out.Send(0);
                };
            }

            // Each expiry also cancels another model's deadline.
            for (var index = 0; index < count; index++)
                board.Couple(puppets[index].Out, puppets[(index + 1 + random.Next(count - 1)) % count].In);
        });
        var sim = new Simulator(board, new() { TicksPerUnit = 1 });

        while (expired < 40_000)
            sim.RunUntil(expected.Min.Item1 + random.Next(1000));

        Assert.Equal(expected.Min.Item1, sim.NextEventTime);

        void Restart(int index)
        {
            var wait = Math.Ceiling((1 + random.Next(5)) * Math.Pow(10, random.NextDouble() * ordersOfMagnitude));
            expected.Remove((deadlines[index], index));
            expected.Add((deadlines[index] = puppets[index].Now + wait, index));
            puppets[index].Enter(Puppet.Phase.Given, wait);
        }
    }
}
