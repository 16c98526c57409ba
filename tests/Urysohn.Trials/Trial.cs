namespace Urysohn.Trials;

/// <summary>A random equation with its exact solution.</summary>
/// <param name="Index">With the seed, it makes the same trial again.</param>
/// <param name="Kind">One of <see cref="Generator.Kinds"/>.</param>
/// <param name="Text">What the solver reads.</param>
/// <param name="Tolerance">What the solver is asked for.</param>
/// <param name="Domain">The interval.</param>
/// <param name="Unknowns">The solution.</param>
/// <param name="Quantities">The exact value of each quantity; their integrands are positive, so it is their size too.</param>
/// <param name="Features">The positions near which the error is sampled closely.</param>
/// <param name="ReferenceError">The relative effect on the solution of rounding the numbers in the text.</param>
internal sealed record Trial(
    int Index,
    string Kind,
    string Text,
    double Tolerance,
    Domain Domain,
    IReadOnlyList<Unknown> Unknowns,
    IReadOnlyDictionary<string, double> Quantities,
    IReadOnlyList<double> Features,
    double ReferenceError);
