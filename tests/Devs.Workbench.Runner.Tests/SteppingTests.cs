namespace Devs.Workbench.Runner.Tests;

/// <summary>The rye bakes from 0 to 20 and cools until 25. The spelt is dropped at 10. The wheat leaves at 55.</summary>
public class SteppingTests
{
    [Fact]
    public void StepsShowEachRoundAndStepsBackShowThemAgain()
    {
        var bench = Bakery();
        List<(double, string)> forwards = [];
        while (bench.Status == "paused")
            forwards.Add((bench.Step().Time, string.Join('\n', bench.Events)));

        Assert.Equal([0, 10, 20, 25, 30, 50, 55], forwards.Select(step => step.Item1));
        Assert.Contains("20: Bakery.oven.Out = rye -> Bakery.rack.In", forwards[2].Item2);
        Assert.Equal("25,Out,rye 55,Out,wheat", bench.Outputs);

        foreach (var earlier in forwards.AsEnumerable().Reverse().Skip(1))
            Assert.Equal(earlier, (bench.Back().Time, string.Join('\n', bench.Events)));
        Assert.Equal("Idle", (string)bench.Back().Model("oven")["phase"]);
        Assert.False((bool)bench.Frame["canGoBack"]);
        Assert.Equal(55, (double)bench.Frame["furthest"]);
        Assert.Equal("", bench.Outputs);
        Assert.Empty(bench.Warnings);
    }

    [Fact]
    public void AMessageNamesItsWiresAndWhoIgnoredIt()
    {
        var message = Bakery().Step().Step().Frame["events"][0];

        Assert.Equal("spelt", (string)message["value"]);
        Assert.Equal("""[["Bakery.In","Bakery.oven.In"]]""", message["hops"].ToJsonString());
        Assert.Equal("Bakery.oven.In", (string)message["ignoredAt"][0]);
    }

    [Fact]
    public void ASeekRestsBetweenRounds()
    {
        var bench = Bakery().Play().Seek(22);

        Assert.Equal(22, bench.Time);
        Assert.Equal(3, (double)bench.Model("rack")["remaining"]);
        Assert.Equal("rye", (string)bench.Field("rack", "loaf")["value"]);
        Assert.Equal(20, bench.Back().Time);
    }

    [Fact]
    public void AModelChangesWhenItSaysDone()
    {
        var bench = Bakery().Seek(15);
        List<string> seen = [];
        do
        {
            var last = bench.Step("message").Frame["protocol"]["messages"].AsArray()[^1];
            seen.Add($"{last["text"]}: {bench.Model("rack")["phase"]} '{bench.Field("rack", "loaf")["text"]}'");
        } while (!bench.Session.Round.IsOver);

        Assert.Equal(
            [
                "(*, 20) to Bakery: Idle ''",
                "(*, 20) to Bakery.oven: Idle ''",
                "(y, 20) from Bakery.oven.Out = rye: Idle ''",
                "(x, 20) to Bakery.rack.In = rye: Idle ''",
                "(done, Inf) from Bakery.oven: Idle ''",
                "(done, 25) from Bakery.rack: Busy 'rye'",
                "(done, 25) from Bakery: Busy 'rye'",
            ],
            seen
        );

        for (var step = 0; step < seen.Count; step++)
            bench.Back("message");
        Assert.Equal(10, bench.Time);
        Assert.True(bench.Session.Round.IsOver);
        Assert.Equal("25,Out,rye 55,Out,wheat", bench.Play().Outputs);
        Assert.NotEqual(EngineKind.Reference, bench.Session.Timeline.Simulator.Engine);
    }

    [Theory]
    [InlineData("oven.In", new double[] { 0, 10, 30 })]
    [InlineData("rack Busy", new double[] { 20, 50 })]
    [InlineData("rack if loaf == wheat", new double[] { 50, 55 })]
    public void PlayStopsAtEachBreakpoint(string at, double[] times)
    {
        var bench = Bakery().Break("oven if taken > 5", at);
        List<double> stops = [];
        while (bench.Play().Frame["hit"] is { } hit)
        {
            Assert.Equal(1, (int)hit["index"]);
            stops.Add(bench.Time);
        }

        Assert.Equal(times, stops);
        Assert.Equal(55, bench.Seek(0).Seek(55).Time);
    }

    [Fact]
    public void AChangeIsMadeAgainOnTheWayForwardAndForgottenByAnEarlierOne()
    {
        var bench = Bakery().Seek(22).Set("rack", "loaf", "toast").Inject("In", "bun", time: 60).Play();
        Assert.Equal("25,Out,toast 55,Out,wheat 85,Out,bun", bench.Outputs);

        Assert.Equal("rye", (string)bench.Seek(21).Field("rack", "loaf")["text"]);
        Assert.True((bool)bench.Frame["changes"][0]["isAhead"]);
        Assert.Equal("toast", (string)bench.Step().Field("rack", "loaf")["text"]);
        Assert.Equal("25,Out,toast 55,Out,wheat 85,Out,bun", bench.Play().Outputs);

        // The oven is free at 2 + 1, and so takes the spelt at 10. It is done at 30, just in time for the wheat.
        bench.Seek(2).Set("oven", "@remaining", 1).Play();
        Assert.Equal("8,Out,rye 35,Out,spelt 55,Out,wheat", bench.Outputs);
        Assert.Single(bench.Frame["changes"].AsArray());
        Assert.Empty(bench.Warnings);

        Assert.Equal("25,Out,rye 55,Out,wheat", bench.Do(new { @do = "restart" }).Play().Outputs);
    }

    [Fact]
    public void APhaseThatIsSetHasItsLifetime()
    {
        var bench = Bakery().Seek(26).Set("rack", "@phase", "Busy").Seek(40).Set("oven", "@phase", "Idle").Play();

        Assert.Equal("25,Out,rye 31,Out,rye", bench.Outputs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFaultCanBeSteppedBackFromAndMended(bool savesOften)
    {
        var bench = Bakery(savesOften).Seek(5).Set("oven", "loaf", "burnt").Play();

        Assert.Equal("failed", bench.Status);
        Assert.Matches(@"smoke.*\(Models\.cs, line \d+\)$", bench.Session.Error);
        Assert.Equal("burnt", (string)bench.Field("oven", "loaf")["text"]);
        Assert.Throws<NotNowException>(() => bench.Step());

        Assert.Equal(10, bench.Back().Time);
        Assert.Equal("25,Out,saved 55,Out,wheat", bench.Set("oven", "loaf", "saved").Play().Outputs);
    }

    [Fact]
    public void APacedRunEndsWithItsLastRound()
    {
        var bench = Bakery().Do(new { @do = "play", speed = 100_000 });

        Assert.Equal((55, "finished"), (bench.Time, bench.Status));
    }

    [Theory]
    [InlineData("""{"do":"jump"}""", "There is no command 'jump'")]
    [InlineData("""{"do":"play","time":3}""", "play takes no 'time'")]
    [InlineData("""{"do":"play","until":3}""", "Time 3 has passed")]
    [InlineData("""{"do":"play","speed":0}""", "above 0")]
    [InlineData("""{"do":"seek","time":-1}""", "0 or more")]
    [InlineData("""{"do":"step","by":"leap"}""", "not by 'leap'")]
    [InlineData("""{"do":"inject","port":"Out","value":"x"}""", "Out is an output of Bakery")]
    [InlineData("""{"do":"inject","port":"In","value":"x","time":1}""", "Time 1 has passed")]
    [InlineData("""{"do":"set","model":"oven","field":"minutes","value":1}""", "it is a setting")]
    [InlineData("""{"do":"set","model":"oven","field":"taken","value":1.5}""", "Bakery.oven.taken takes int")]
    [InlineData("""{"do":"set","model":"oven","field":"size","value":1}""", "it has minutes, loaf")]
    [InlineData("""{"do":"set","model":"stove","field":"loaf","value":1}""", "stove")]
    [InlineData("""{"do":"set","model":"oven","field":"loaf"}""", "needs a model, a field and a value")]
    [InlineData("""{"do":"set","model":"oven","field":"@phase","value":"Hot"}""", "has no phase 'Hot'")]
    [InlineData("""{"do":"set","model":"rack","field":"@remaining","value":1}""", "passive phase Idle")]
    [InlineData("""{"do":"break","at":["oven if size > 1"]}""", "there is no 'size'")]
    public void AMistakeIsRefusedAndCostsNoHistory(string command, string words)
    {
        var bench = Bakery().Seek(22).Set("rack", "loaf", "toast").Seek(12);

        var refusal = Assert.Throws<FormatException>(() => bench.Do(System.Text.Json.JsonElement.Parse(command)));

        Assert.Contains(words, refusal.Message);
        Assert.Equal("25,Out,toast 55,Out,wheat", bench.Play().Outputs);
    }

    static Bench Bakery(bool savesOften = false)
    {
        (double Time, string Loaf)[] orders = [(0, "rye"), (10, "spelt"), (30, "wheat")];
        var events = orders.Select(order => new
        {
            time = order.Time,
            port = "In",
            value = order.Loaf,
        });
        return new(new { model = "Bakery", events }, savesOften);
    }
}
