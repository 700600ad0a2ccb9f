namespace Devs.Analyzers.Tests.Generator;

/// <summary>Cuts and mutates the samples' models, as typing does.</summary>
public class HalfTypedTests
{
    static readonly int Mutations = int.TryParse(Environment.GetEnvironmentVariable("DEVS_MUTATIONS"), out var count)
        ? count
        : 12;

    [Theory]
    [
        InlineData("Airports", 1),
        InlineData("Buffers", 2),
        InlineData("Frames", 3),
        InlineData("TrafficLights", 4),
        InlineData("Queueing", 5)
    ]
    public async Task Nothing_crashes(string folder, int seed)
    {
        var sources = Directory
            .GetFiles(Path.Combine(Repository.Root, "samples", "Devs.Samples", folder))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText)
            .ToArray();
        var random = new Random(seed);
        for (var mutation = 0; mutation < Mutations; mutation++)
        {
            var (mutated, file) = (sources.ToArray(), random.Next(sources.Length));
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
                mutated[file] = Mutate(mutated[file], random);

            var crashes = (await new Build(mutated).Diagnostics())
                .Where(found => found.Id is "AD0001" or "CS8784" or "CS8785")
                .ToList();

            Assert.True(
                crashes.Count == 0,
                $"{string.Join('\n', crashes.Select(crash => crash + crash.Descriptor.Description.ToString(null)))}\nin\n{mutated[file]}"
            );
        }
    }

    internal static string Mutate(string source, Random random)
    {
        var tokens = SyntaxFactory.ParseTokens(source).ToList();
        var (one, other) = (tokens[random.Next(tokens.Count)], tokens[random.Next(tokens.Count)]);
        return random.Next(6) switch
        {
            0 => source[..one.SpanStart],
            1 => source.Remove(one.SpanStart, one.Span.Length),
            2 => source.Remove(one.SpanStart, Math.Min(random.Next(80), source.Length - one.SpanStart)),
            3 => source.Insert(one.SpanStart, other.Text + " "),
            4 => source.Insert(
                one.SpanStart,
                source.Substring(other.SpanStart, Math.Min(random.Next(200), source.Length - other.SpanStart))
            ),
            _ => source.Remove(one.SpanStart, one.Span.Length).Insert(one.SpanStart, other.Text),
        };
    }
}
