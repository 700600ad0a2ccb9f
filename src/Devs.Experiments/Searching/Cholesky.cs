namespace Devs.Experiments.Searching;

/// <summary>
/// Solves equations whose matrix is symmetric and positive definite. A library may sum in another order on another
/// machine, which would change the course of a search.
/// </summary>
internal sealed class Cholesky
{
    // The lower triangle L, where the matrix is L times its transpose.
    readonly double[][] lower;

    public Cholesky(int size, Func<int, int, double> entryAt)
    {
        lower = new double[size][];
        for (var row = 0; row < size; row++)
        {
            lower[row] = new double[row + 1];
            for (var column = 0; column <= row; column++)
            {
                var rest = entryAt(row, column) - Dot(lower[row], lower[column], column);
                lower[row][column] = column == row ? Math.Sqrt(rest) : rest / lower[column][column];
            }
        }
    }

    /// <summary>The vector that the matrix turns into this one.</summary>
    public double[] Solve(double[] product)
    {
        var solution = new double[product.Length];
        for (var row = 0; row < solution.Length; row++)
            solution[row] = (product[row] - Dot(lower[row], solution, row)) / lower[row][row];
        for (var row = solution.Length - 1; row >= 0; row--)
        {
            solution[row] /= lower[row][row];
            for (var above = 0; above < row; above++)
                solution[above] -= lower[row][above] * solution[row];
        }
        return solution;
    }

    static double Dot(double[] one, double[] other, int count)
    {
        var sum = 0.0;
        for (var index = 0; index < count; index++)
            sum += one[index] * other[index];
        return sum;
    }
}
