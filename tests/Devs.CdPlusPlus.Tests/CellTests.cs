namespace Devs.CdPlusPlus.Tests;

public class CellTests : FileTest
{
    const string Upright = "life(1,2) 1\nlife(2,2) 1\nlife(3,2) 1\n";

    [Fact]
    public async Task A_blinker_turns() => Assert.Equal(Upright, (await Run(Models.Blinker, until: 300)).Grid);

    [Fact]
    public void A_file_as_people_save_it_reads_like_a_clean_one()
    {
        Write("Rules.INC", "% Conway\r\n#BeginMacro(Born))\r\ntruecount = 3\r\n#EndMacro\r\n");
        var text =
            $"\uFEFF#include(rules.inc)\n{Models.Blinker.Replace("truecount = 3", "#Macro(born)").ToUpperInvariant()}".Replace(
                "\n",
                "  % note\r\n\r\n"
            );

        Assert.Equal(Upright, Outcome.OfLoaded(Write("m.ma", text), null, 100).Grid);
    }

    [Theory]
    [InlineData("1 + 2 * 3 - 8 / 16", "6.5")]
    [InlineData("1 / 0", "?")]
    [InlineData("(0,-1) + 1", "?")]
    [InlineData("(0,1) / stateCount(7) - (2 - 3)", "8")]
    [InlineData("trunc(-1.5) + round(2.5) * 10 + remainder(-7, 4) * 100", "-282")]
    [InlineData("if(0.1 * 10 = 1, 1, 2)", "2")]
    [InlineData("if(t or f and f, 1, 2)", "2")]
    [InlineData("if(not ((0,-1) > 1), 1, 2) + ifu((0,-1) > 1, 10, 20, 30)", "32")]
    [InlineData("if((0,-1) != 1 and (0,-1) <= 1 and isUndefined((0,-1)), undefCount, 5)", "1")]
    [InlineData("if((f imp (0,-1) > 1) xor odd(2), power(2, 10), 0)", "1024")]
    [InlineData("if(inf + inf = inf and 0 - inf * 2 = 0 - inf and exp(1000) = inf, 1, 2)", "1")]
    [InlineData("(inf + inf) - inf + 3", "3")]
    [InlineData("binomial(2.5, 1)", "?")]
    [InlineData("binomial(2, 1)", "2")]
    [InlineData("uniform(3, 3) + max(abs(-2), sqrt(9))", "6")]
    public async Task An_expression_has_the_value_that_cdpp_gives_it(string expression, string value) =>
        Assert.Equal($"s(0,0) {value}\ns(0,1) 7\n", (await Run(Models.Calculator(expression), until: 1)).Grid);

    // Cell 1 will clear at 100. Its neighbour wakes it at 10, and it decides again to clear, at 110.
    [Theory]
    [InlineData("", "00:00:00:100 seen 0\n00:00:00:110 seen 0\n")]
    [InlineData("repeats : skipped", "00:00:00:100 seen 0\n")]
    [InlineData("repeats : queued", "00:00:00:100 seen 0\n00:00:00:110 seen 0\n")]
    public async Task A_value_that_is_already_pending_is_queued_again_unless_the_file_says_otherwise(
        string key,
        string output
    )
    {
        var model = $$"""
            [top]
            components : belt
            out : seen
            link : seen@belt seen

            [belt]
            type : cell
            dim : (1,2)
            delay : transport
            {{key}}
            defaultDelayTime : 1
            border : nowrapped
            neighbors : belt(0,-1) belt(0,0)
            initialValue : 1
            out : seen
            link : out@belt(0,1) seen
            localTransition : clear

            [clear]
            rule : 0 10 { cellPos(1) = 0 }
            rule : 0 100 { t }

            """;

        Assert.Equal(output, (await Run(model, until: 1000)).Output);

        // Only a file that has not chosen is told that there is a choice.
        var top = CdppFile.Read(Write("belt.ma", model)).Build();
        var sim = new Simulator(top, CdppOrder.Options);
        top.WriteOutput(sim, TextWriter.Null);
        sim.RunUntil(100);
        Assert.Empty(top.Warnings);
        sim.Run();
        var pointers = top.Warnings.Where(warning => warning.Message.Contains("'repeats : skipped'"));
        Assert.Equal(key == "" ? ["DEVS312"] : [], pointers.Select(warning => warning.Id));
    }

    [Fact]
    public void A_cell_for_which_no_rule_holds_is_among_the_warnings_of_the_simulator()
    {
        const string Model = """
            [top]
            components : field

            [field]
            type : cell
            dim : (1,2)
            delay : transport
            defaultDelayTime : 100
            border : nowrapped
            neighbors : field(0,0) field(0,1)
            initialValue : 0
            localTransition : grow

            [grow]
            rule : 0 100 { (0,1) = 0 }

            """;
        var sim = new Simulator(CdppFile.Read(Write("field.ma", Model)).Build(), CdppOrder.Options);

        sim.Run();

        // The neighbour of the last cell is outside, and so undefined.
        Assert.StartsWith(
            "no rule of section 'grow' held for cell (0,1) of 'field'",
            Assert.Single(sim.Warnings).Message
        );
    }

    [Fact]
    public async Task Sends_leave_in_the_order_of_their_calls()
    {
        var model = Models
            .Calculator(
                "send(a, 1) + send(b, 2) + send(a, 3) + send(c, 4) + send(b, 5)",
                "out : x y z\nlink : c@s(0,0) z  b@s(0,0) y  a@s(0,0) x"
            )
            .Replace("components : s", "components : s\nout : z y x\nlink : z@s z  y@s y  x@s x");

        var outcome = await Run(model, until: 1);

        Assert.Equal(
            ["x 1", "y 2", "x 3", "z 4", "y 5"],
            outcome.Output.Split('\n')[..^1].Select(line => line.Replace("00:00:00:000 ", ""))
        );
    }

    [Theory]
    [InlineData("transport", "00:00:00:011 o 2\n00:00:00:015 o 4\n")]
    [InlineData("inertial", "00:00:00:015 o 4\n")]
    public async Task An_input_waits_for_its_delay(string delay, string output)
    {
        var outcome = await Run(
            $$"""
            [top]
            components : s
            in : i
            out : o
            link : i i@s  o@s o
            [s]
            type : cell
            dim : (1,2)
            delay : {{delay}}
            neighbors : s(0,1)
            initialValue : 0
            in : i
            out : o
            link : i in@s(0,0)  out@s(0,0) o
            localTransition : keep
            portInTransition : in@s(0,0) twice
            [keep]
            rule : 0 1 { t }
            [twice]
            rule : { portValue(thisPort) * 2 } 10 { portValue(in) = 1 }
            else : rest
            [rest]
            rule : { portValue(thisPort) + 2 } { 21 / 2 } { t }
            """,
            until: 100,
            "0:0:0:1 i 1\n0:0:0:5 i 2\n"
        );

        Assert.Equal(output, outcome.Output);
    }

    [Fact]
    public async Task Zones_have_their_own_rules_in_any_dimension()
    {
        var outcome = await Run(
            """
            [top]
            components : s
            [s]
            type : cell
            dim : (2,1,2)
            neighbors : s(0,0,0)
            initialValue : 0
            localTransition : one
            zone : two { (0,0,1)...(1,0,1) }
            zone : one { (1,0,1) }
            [one]
            rule : 1 1 { t }
            [two]
            rule : 2 1 { t }
            """,
            until: 5
        );

        Assert.Equal("s(0,0,0) 1\ns(0,0,1) 2\ns(1,0,0) 1\ns(1,0,1) 1\n", outcome.Grid);
    }

    [Fact]
    public async Task Extended_cells_have_ports_and_variables()
    {
        var outcome = await Run(
            """
            [top]
            components : s
            [s]
            type : cell
            dim : (1,2)
            border : wrapped
            neighbors : s(0,0) s(0,1)
            initialValue : 0
            neighborPorts : heat
            stateVariables : n
            stateValues : 0
            localTransition : r
            [r]
            rule : { ~heat := (0,1)~heat + $n + cellPos(1); } { $n := $n + 1; } 10 { t }
            """,
            until: 20
        );

        // The heats are 1 and 2 at time 10, and then 2 + 2 and 1 + 2 + 1.
        Assert.Equal("s(0,0)~heat 4\ns(0,1)~heat 4\n", outcome.Grid);
    }

    [Fact]
    public void A_last_value_without_a_line_break_is_skipped_and_reported()
    {
        Write("s.val", "(0,1) = 8\n(0,1) = 9");
        var path = Write("m.ma", Models.Calculator("1", "initialCellsValue : s.val"));

        Assert.Equal("s(0,1) 8\n", Outcome.OfLoaded(path, null, 0).Grid);
        Assert.Equal(
            ("DEVS307", 2, false),
            CdppFile.Read(path).Diagnostics.Select(found => (found.Id, found.Line, found.IsError)).Last()
        );
    }
}
