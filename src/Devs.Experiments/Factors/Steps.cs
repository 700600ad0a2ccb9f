using Devs.Numerics;

namespace Devs.Experiments;

/// <summary>Random moves among levels that are numbered.</summary>
internal static class Steps
{
    /// <summary>A number of steps from 1 up. Every order of magnitude within reach is as likely as any other.</summary>
    public static long Draw(double range, double reach, RandomStream random)
    {
        var longest = Math.Max(2, range / 2);
        return (long)Math.Round(PortableMath.Pow(longest, reach * random.NextDouble()));
    }

    /// <summary>Rounds up or down at random, so that the mean is the number itself.</summary>
    public static long Round(double number, RandomStream random) => (long)Math.Floor(number + random.NextDouble());
}
