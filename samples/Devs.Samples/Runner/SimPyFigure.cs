namespace Devs.Samples;

/// <summary>A statistic from independent runs of the same model in SimPy, each as long as the sample's run.</summary>
public readonly record struct SimPyFigure(double Mean, double StandardError, int Runs)
{
    /// <summary>Four standard deviations of the difference between one more run and the mean.</summary>
    public double Tolerance => 4 * StandardError * Math.Sqrt(Runs + 1);
}
