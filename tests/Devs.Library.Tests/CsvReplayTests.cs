namespace Devs.Library.Tests;

public class CsvReplayTests
{
    [Theory]
    [InlineData("time,name,size\n1.500,\"3,4\",1\n", 1.5, 1)]
    [InlineData("time;name;size\n1;2.5;1,250\n", 1, 1.25)]
    [InlineData("time;name;size;note\n1,500;a;2;7.5\n", 1.5, 2)]
    [InlineData("time;name;size\n1.500;2,5;0.5\n", 1.5, 0.5)]
    [InlineData("time;name;size\n0.5;2,5;1.250\n", 0.5, 1.25)]
    [InlineData("time;name;size\n1,500;a;0.5\n", 1500, 0.5)]
    [InlineData("time;name;size\n1.500;a;\u22120,5\n", 1500, -0.5)]
    public void Only_numbers_show_the_decimal_mark(string text, double time, double size)
    {
        var item = Assert.Single(Items(text));

        Assert.Equal((time, size), (item.Time, item.Value.Size));
    }

    [Theory]
    [InlineData("time;name;size\n1;2,5;1.250\n", "line 2: '1.250' can mean two things")]
    [InlineData("name,time,size\n#1001,soon,1\n", "line 2: the time 'soon' is not a number")]
    public void What_cannot_be_read_is_refused(string text, string problem) =>
        Assert.Contains(problem, Assert.Throws<InvalidDataException>(() => Items(text)).Message);

    [Theory]
    [InlineData("name,time,size\n#1001,1,0\n# 2,2,0\nwalk-in,3,0\n", "#1001|# 2|walk-in")]
    [InlineData("name;time;size\n#1;1,5;0\n#2;2;0", "#1|#2")]
    [InlineData("#;time;name;size\n#1;1;a;0\n#2;2;b;0", "a|b")]
    [InlineData("id,name,time,size\n#1,\"a\nb\",1,0\n", "a\nb")]
    [InlineData("name,time,size\nsep=a,1,0\n", "sep=a")]
    [InlineData("# name, time\nname,time,size\n# a note, with \"a quote, and commas\n#TODO\na,1,0\n", "a")]
    [InlineData("time,name,size\n#1,a,0\n2,b,0\n", "b")]
    public void A_row_that_starts_with_a_hash_is_data_and_a_comment_is_not(string text, string names) =>
        Assert.Equal(names, string.Join('|', Items(text).Select(item => item.Value.Name)));

    [Fact]
    public void A_column_with_the_very_name_wins_over_one_with_a_unit()
    {
        var item = Assert.Single(Items("time (s),size (cm),name,time,size\n120,250,a,2,2.5\n"));

        Assert.Equal((2, 2.5), (item.Time, item.Value.Size));
    }

    static IReadOnlyList<Timed<(string Name, double Size)>> Items(string text)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            var replay = Replay.FromCsv(path, row => (row.Text("name"), row.Number("size")));
            var sim = new Simulator(replay);
            var items = sim.Record(replay.Out);
            sim.Run();
            return items;
        }
        finally
        {
            File.Delete(path);
        }
    }
}
