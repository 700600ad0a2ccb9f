namespace Devs.Tool.Tests;

public class FitCommandTests : ToolTest
{
    // Eleven dates that are a day apart if the day comes first.
    public FitCommandTests() =>
        File.WriteAllLines(
            At("log.csv"),
            ["arrived", .. Enumerable.Range(1, 11).Select(day => $"{day}/02/2027 08:00")]
        );

    [Fact]
    public void The_first_line_is_the_code_and_a_page_can_be_written()
    {
        var (code, output, _) = Devs("fit ~log.csv --column arrived --date-order dmy --unit hours --out ~fit.html");

        Assert.Equal(0, code);
        Assert.StartsWith("Distribution.Constant(24)", output);
        Assert.Contains(".Constant(24)</h2>", File.ReadAllText(At("fit.html")));
    }

    [Theory]
    [InlineData("--column arrived", 1, "or set --date-order")]
    [InlineData("--column left", 1, "no header with a column called left")]
    [InlineData("--column arrived --date-order dmy --time-zone Nowhere", 2, "no time zone 'Nowhere'")]
    [InlineData("--column arrived --out ~log.csv", 2, "would overwrite")]
    [InlineData("", 2, "--column")]
    public void A_mistake_gets_a_message(string options, int expectedCode, string message)
    {
        var (code, output, error) = Devs($"fit ~log.csv {options}");

        Assert.Equal((expectedCode, ""), (code, output));
        Assert.Contains(message, error);
    }
}
