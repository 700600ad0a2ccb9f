namespace Devs.Reports.Drawing;

internal readonly record struct Spot(double X, double Y);
