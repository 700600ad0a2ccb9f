namespace Devs.Analyzers.Tests.Support;

/// <summary>Sound models to build on, and frames that leave a test only its point to write.</summary>
static class Models
{
    public const string Processor = """
        [Atomic]
        public sealed partial class Processor(double serviceTime = 1)
        {
            [InPort] public partial InPort<int> In { get; }
            [OutPort] public partial OutPort<int> Out { get; }
            [Phase] public enum Phase { Idle, [HoldIn(nameof(serviceTime), Then = Idle), Ignores(nameof(In))] Busy }
            [External(nameof(In), Phase.Idle)] void Accept() => HoldIn(Phase.Busy);
            [Output(Phase.Busy)] void Finish() => Out.Send(1);
        }
        """;

    /// <summary>A process model M with these members.</summary>
    public static string Process(string members) =>
        $$"""
            using System.Threading.Tasks;
            using Devs.Processes;
            [Atomic]
            public sealed partial class M : ProcessModel
            {
                {{members}}
            }
            """;

    /// <summary>An atomic model M with the ports In and Out.</summary>
    public static string Atomic(string phases, string members = "", string header = "sealed partial class M") =>
        $$"""
            [Atomic]
            public {{header}}
            {
                [InPort] public partial InPort<int> In { get; }
                [OutPort] public partial OutPort<int> Out { get; }
                [Phase] public enum Phase { {{phases}} }
                {{members}}
            }
            """;

    /// <summary>A coupled model C of two processors, a and b, with optional ports In and Out.</summary>
    public static string Pair(string attributes, string members = "") =>
        $$"""
            [Coupled]
            {{attributes}}
            public sealed partial class C
            {
                [InPort(Optional = true)] public partial InPort<int> In { get; }
                [OutPort(Optional = true)] public partial OutPort<int> Out { get; }
                [Component] readonly Processor a = new(), b = new();
                {{members}}
            }
            """;
}
