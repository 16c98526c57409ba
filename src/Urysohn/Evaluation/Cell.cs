namespace Urysohn.Evaluation;

/// <summary>
/// A cell on which every feature is plain to see, with the largest of their Chebyshev coefficients, each on its own scale.
/// </summary>
internal readonly record struct Cell(double Low, double High, double[] Spectrum);
