using Devs.Reflection;

namespace Devs.Hosting.Events;

/// <summary>
/// The root's inputs, by name and as text. A mistake is a <see cref="FormatException"/> in words for a user.
/// </summary>
internal sealed class RootInputs(Simulator simulator)
{
    readonly RunView run = simulator.Inspect();
    readonly PathResolver<object> resolver = simulator.Inspect().Root.Inspect().CreateResolver();
    readonly PayloadReader payloads = new(ReflectionCodecs.Create());

    // A file names the same few ports in row after row.
    readonly Dictionary<string, DevsPort> found = [];

    /// <summary>The input that a path names, or null.</summary>
    public DevsPort? Find(string name)
    {
        if (found.TryGetValue(name, out var known))
            return known;
        if (resolver.Resolve(name, IsRootInput).Node is not DevsPort port)
            return null;

        found.Add(name, port);
        return port;
    }

    /// <summary>Whether a path names an input whose cells hold bare numbers.</summary>
    public bool TakesNumber(string name) => Find(name) is { } port && payloads.TakesNumber(port.Inspect().PayloadType);

    public void Inject(string name, string value, double time, Numerals numerals)
    {
        var port = Find(name) ?? throw Unknown(name);
        if (!(double.IsFinite(time) && time >= simulator.Now))
            throw new FormatException(
                $"an event cannot come at time {TraceText.Of(time)}; the clock stands at {TraceText.Of(simulator.Now)}"
            );

        var payloadType = port.Inspect().PayloadType;
        try
        {
            run.Inject(port, payloads.Read(payloadType, value, numerals), time);
        }
        catch (FormatException wrong)
        {
            throw new FormatException($"port {name} carries {TypeNames.Of(payloadType)}: {wrong.Message}", wrong);
        }
    }

    bool IsRootPort(object node) => node is DevsPort port && port.Inspect().Owner == run.Root;

    bool IsRootInput(object node) => IsRootPort(node) && ((DevsPort)node).Inspect().IsInput;

    FormatException Unknown(string name)
    {
        var rootName = run.Root.ModelPath;
        var inputs = run.Root.Inspect().Ports.Where(own => IsRootInput(own.Port)).Select(own => own.Name).ToList();
        var known = inputs is [] ? "it has no inputs" : $"its inputs are {NameList.Of(inputs)}";
        var isOutput = resolver.Resolve(name, IsRootPort).Node is not null;
        var problem = isOutput ? $"{name} is an output of {rootName}" : $"{rootName} has no input {Quoted.Of(name)}";
        return new($"{problem}; {known}");
    }
}
