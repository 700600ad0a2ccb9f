namespace Devs.Benchmarks;

/// <summary>Heat spreading over a plate whose surroundings stay at 0: as a cell space, and as a hand-written loop.</summary>
static class CellHeat
{
    const int Side = 1024;
    const int Generations = 20;
    const double Diffusivity = 0.2;

    static readonly Lazy<double[]> Expected = new(() =>
    {
        var plate = new Plate();
        plate.Run();
        return plate.Temperatures();
    });

    public static Workload[] Cases { get; } =
    [Loop(), Space("cell-heat", threads: 1), Space("cell-heat-threads", threads: 2)];

    static double StartOf(int row, int column) => 100 * Life.Fraction((row * Side) + column + 1);

    static Workload Loop() => new("heat-loop", "cell generation", _ =>
        {
            var plate = new Plate();
            return new Trial(null, plate.Run, () => Check(plate.Temperatures()));
        });

    static Workload Space(string name, int threads) => new(name, "cell generation", setup =>
        {
            var plate = new CellSpace<double, Rule>(Side, Side) { Neighborhood = Neighborhood.VonNeumann };
            plate.Fill(at => StartOf(at[0], at[1]));
            var simulator = (setup with { Threads = threads }).Start(plate);
            return Trial.Lasting(Generations, simulator, () => Check(plate.States));
        }) { Twin = "heat-loop" };

    // Both forms add in the same order, so they agree to the last bit.
    static long Check(ReadOnlySpan<double> temperatures)
    {
        Expect.Exactly(Side * Side, temperatures.CommonPrefixLength(Expected.Value), "right temperatures");
        return Generations * Side * Side;
    }

    readonly struct Rule : ICellRule<double>
    {
        public CellChange<double> Next(in CellView<double> cell)
        {
            var around = cell[0] + cell[1] + cell[2] + cell[3];
            return cell.Become(cell.State + (Diffusivity * (around - (4 * cell.State))), after: 1);
        }
    }

    /// <summary>Two buffers, each with a frame of zeros, so that the loop has no case for the border.</summary>
    sealed class Plate
    {
        const int Width = Side + 2;

        double[] present = new double[Width * Width];
        double[] next = new double[Width * Width];

        public Plate()
        {
            for (var row = 0; row < Side; row++)
            {
                for (var column = 0; column < Side; column++)
                    present[((row + 1) * Width) + column + 1] = StartOf(row, column);
            }

            // This touches the second buffer, so that the run does not wait for its pages.
            present.CopyTo(next, 0);
        }

        public double[] Temperatures() => [.. present.Chunk(Width).Skip(1).Take(Side).SelectMany(row => row[1..^1])];

        public void Run()
        {
            for (var generation = 0; generation < Generations; generation++)
            {
                for (var row = 1; row <= Side; row++)
                    StepRow((row * Width) + 1);
                (present, next) = (next, present);
            }
        }

        // Spans of one length let the JIT drop the checks of their bounds.
        [System.Runtime.CompilerServices.MethodImpl(CompilerServices.Hot.OptimizeNoInline)]
        void StepRow(int start)
        {
            var above = present.AsSpan(start - Width, Side);
            var left = present.AsSpan(start - 1, Side);
            var own = present.AsSpan(start, Side);
            var right = present.AsSpan(start + 1, Side);
            var below = present.AsSpan(start + Width, Side);
            var result = next.AsSpan(start, Side);
            for (var column = 0; column < Side; column++)
            {
                var around = above[column] + left[column] + right[column] + below[column];
                result[column] = own[column] + (Diffusivity * (around - (4 * own[column])));
            }
        }
    }
}
