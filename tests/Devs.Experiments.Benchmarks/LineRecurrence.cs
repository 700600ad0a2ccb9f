namespace Devs.Experiments.Benchmarks;

/// <summary>
/// The throughput of the <see cref="Line"/> by the recurrence for its departure times, and a search on that. It shares
/// neither the simulator, the random numbers nor the search with the optimization that it judges.
/// </summary>
static class LineRecurrence
{
    /// <summary>How long each part keeps each machine, repairs included, part by part.</summary>
    public static float[] DrawTimes(int parts, int seed)
    {
        var random = new Random(seed);
        var times = new float[parts * Line.Machines.Length];
        for (var index = 0; index < times.Length; index++)
        {
            var (cycle, meanUp, meanRepair) = Line.Machines[index % Line.Machines.Length];
            var time = cycle;
            for (var worked = Exponential(meanUp); worked < cycle; worked += Exponential(meanUp))
                time += Exponential(meanRepair);
            times[index] = (float)time;
        }
        return times;

        double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());
    }

    public static double Throughput(int[] buffers, float[] times)
    {
        // The departures of the last parts from each machine. No buffer holds as many.
        const int Kept = 64;
        var count = Line.Machines.Length;
        var left = new double[Kept * count];
        var parts = times.Length / count;
        var now = 0.0;
        for (var part = 0; part < parts; part++)
        {
            now = 0;
            for (var machine = 0; machine < count; machine++)
            {
                // It starts when the part before it has left, and leaves when the next buffer has room.
                now = Math.Max(now, left[At(part - 1, machine)]) + times[(part * count) + machine];
                if (machine + 1 < count)
                    now = Math.Max(now, left[At(part - buffers[machine] - 1, machine + 1)]);
                left[At(part, machine)] = now;
            }
        }
        return parts / now;

        int At(int part, int machine) => ((part & (Kept - 1)) * count) + machine;
    }

    /// <summary>Moves slots between buffers, four, two and then one at a time, until no move helps.</summary>
    public static int[] Climb(int[] start, float[] times, ref long evaluations)
    {
        var best = start;
        var most = Throughput(best, times);
        foreach (var slots in new[] { 4, 2, 1 })
        {
            int[] before;
            do
            {
                before = best;
                foreach (var (from, to) in Grid.Of(Enumerable.Range(0, best.Length), Enumerable.Range(0, best.Length)))
                {
                    if (from == to || best[from] < slots)
                        continue;
                    int[] moved = [.. best];
                    moved[from] -= slots;
                    moved[to] += slots;
                    evaluations++;
                    if (Throughput(moved, times) is var throughput && throughput > most)
                        (best, most) = (moved, throughput);
                }
            } while (best != before);
        }
        return best;
    }
}
