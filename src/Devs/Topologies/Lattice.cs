namespace Devs.Topologies;

/// <summary>Arithmetic on a grid of any dimension whose cells are numbered in row-major order.</summary>
internal static class Lattice
{
    public const int Outside = -1;

    public static void Locate(ReadOnlySpan<int> shape, int cell, Span<int> position)
    {
        for (var dimension = shape.Length - 1; dimension >= 0; dimension--)
            (cell, position[dimension]) = Math.DivRem(cell, shape[dimension]);
    }

    /// <summary>The cell at an offset from a position, or <see cref="Outside"/>.</summary>
    public static int Neighbor(ReadOnlySpan<int> shape, Border border, ReadOnlySpan<int> position, ReadOnlySpan<int> offset)
    {
        var cell = 0;
        for (var dimension = 0; dimension < shape.Length; dimension++)
        {
            var (size, at) = (shape[dimension], position[dimension] + offset[dimension]);
            if ((uint)at >= (uint)size)
            {
                if (border == Border.Open)
                    return Outside;
                at = ((at % size) + size) % size;
            }

            cell = (cell * size) + at;
        }

        return cell;
    }

    public static string Describe(ReadOnlySpan<int> position) => $"({string.Join(',', position.ToArray().Select(at => Invariant($"{at}")))})";

    public static string DescribeShape(int[] shape) => string.Join(" x ", shape.Select(size => Invariant($"{size}")));
}
