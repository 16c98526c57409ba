using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>
/// The g of a Hammerstein kernel k(z, y)·g(u). Choosing w = g(v) first, and the solution as v = g⁻¹(w), leaves a linear integral.
/// </summary>
/// <param name="Of">g.</param>
/// <param name="Inverse">g⁻¹.</param>
/// <param name="Slope">The largest g′(v) for w in [0.5, 2.5].</param>
/// <param name="Increases">Whether g increases on the whole line.</param>
internal sealed record Nonlinearity(Func<Formula, Formula> Of, Func<Formula, Formula> Inverse, double Slope, bool Increases = true)
{
    public static Nonlinearity None { get; } = new(u => u, w => w, 1);

    public static Nonlinearity Cube { get; } = new(u => Pow(u, 3), w => Pow(w, (Formula)1 / 3), 5.6);

    public static Nonlinearity Draw(Dice dice) => dice.Pick(
        None,
        Cube,
        new(u => Pow(u, 2), Sqrt, 3.2, Increases: false),
        new(Exp, Log, 2.5),
        new(Sinh, Asinh, 2.7),
        new(u => 3 * Tanh(u), w => Atanh(w / 3), 3));
}
