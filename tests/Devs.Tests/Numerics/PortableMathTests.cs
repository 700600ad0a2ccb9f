using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Devs.Numerics;

namespace Devs.Tests.Numerics;

public partial class PortableMathTests
{
    static readonly string Root = typeof(PortableMathTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "RepositoryRoot")
        .Value;

    static readonly double[] SpecialValues =
    [
        0,
        -0.0,
        1,
        -1,
        double.MaxValue,
        double.MinValue,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
    ];

    public static TheoryData<string> Functions =>
        [.. "Exp Log Log10 Cbrt Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh".Split()];

    // The true values come from mpmath, by reference.py. A subnormal result is rounded twice.
    [Theory, MemberData(nameof(Functions)), InlineData("Pow")]
    public void A_result_is_all_but_correctly_rounded(string function)
    {
        var cases = File.ReadLines(Path.Combine(Root, "tests/Devs.Tests/Numerics/reference.txt"))
            .Select(line => line.Split())
            .Where(words => words[0] == function)
            .Select(words => Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture)))
            .ToList();

        Assert.NotEmpty(cases);
        foreach (var numbers in cases)
        {
            var (rounded, rest) = (numbers[^2], numbers[^1]);
            var lastPlace = Math.BitIncrement(Math.Abs(rounded)) - Math.Abs(rounded);
            var error = Math.Abs(((Call(typeof(PortableMath), function, numbers[..^2]) - rounded) / lastPlace) - rest);
            Assert.True(error <= (double.IsNormal(rounded) ? 0.51 : 1), $"{function}({numbers[0]}): {error} ulp");
        }
    }

    [Theory, MemberData(nameof(Functions))]
    public void Special_values_are_those_of_the_standard(string function)
    {
        foreach (var x in SpecialValues)
            AssertAlike(Call(typeof(Math), function, x), Call(typeof(PortableMath), function, x));
    }

    [Fact]
    public void Special_powers_are_those_of_the_standard()
    {
        double[] values = [.. SpecialValues, 0.5, -0.5, 2, -2, 3, -3];
        foreach (var x in values)
        {
            foreach (var y in values)
                AssertAlike(Math.Pow(x, y), PortableMath.Pow(x, y));
        }
    }

    [Fact]
    public void A_result_that_a_double_holds_is_exact()
    {
        for (var number = 2; number <= 200; number++)
        {
            Assert.Equal(number, PortableMath.Cbrt(number * number * number));
            var exponent = 1;
            for (long power = number; power < 1L << 53; power *= number)
                Assert.Equal(power, PortableMath.Pow(number, exponent++));
        }
        for (var exponent = 0; exponent <= 22; exponent++)
            Assert.Equal(exponent, PortableMath.Log10(double.Parse($"1e{exponent}", CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void No_product_code_calls_a_function_that_varies_with_the_machine()
    {
        var calls =
            from folder in (string[])["src", "analyzers"]
            from file in Directory.EnumerateFiles(Path.Combine(Root, folder), "*.cs", SearchOption.AllDirectories)
            where !file.Split(Path.DirectorySeparatorChar).Contains("obj")
            // A probe calls them on purpose, to compare two machines.
            where !file.EndsWith("MathProbe.cs", StringComparison.Ordinal)
            // A fit is no part of a run, rounds its parameters, and stands on Math.NET, which calls them anyway.
            where Path.GetFileName(Path.GetDirectoryName(file)) != "Fitting"
            from line in File.ReadLines(file)
            where !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && VaryingCall().IsMatch(line)
            select $"Use PortableMath in {Path.GetFileName(file)}: {line.Trim()}";

        Assert.Empty(calls);
    }

    [GeneratedRegex(
        @"\b(MathF?|[Dd]ouble|float|Single|Half|Complex)\.((Sin|Cos|Tan|Asin|Acos|Atan|Exp|Log|Pow|Cbrt|Hypot|RootN)\w*|\w+Estimate)\b|using static System\.Math"
    )]
    private static partial Regex VaryingCall();

    static double Call(Type type, string function, params double[] arguments)
    {
        var method = type.GetMethod(function, Array.ConvertAll(arguments, _ => typeof(double)));
        return (double)method.Invoke(null, [.. arguments.Cast<object>()]);
    }

    // Zeros, infinities and NaN are fixed by the standard. Other results may differ in their last bits.
    static void AssertAlike(double expected, double actual)
    {
        if (double.IsNormal(expected))
            Assert.Equal(1, actual / expected, tolerance: 1e-14);
        else
            Assert.Equal(
                expected.ToString(CultureInfo.InvariantCulture),
                actual.ToString(CultureInfo.InvariantCulture)
            );
    }
}
