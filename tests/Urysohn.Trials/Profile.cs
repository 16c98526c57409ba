using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>A function w on [0, 1] with its first and second antiderivatives in closed form.</summary>
/// <param name="Value">w.</param>
/// <param name="Once">An antiderivative of w.</param>
/// <param name="Twice">An antiderivative of <paramref name="Once"/>.</param>
/// <param name="Steepness">A rough bound on the slope, away from roots and jumps.</param>
/// <param name="Features">Where it has a spike, a kink, a jump or a root.</param>
internal sealed record Profile(Func<Formula, Formula> Value, Func<Formula, Formula> Once, Func<Formula, Formula> Twice, double Steepness, params double[] Features)
{
    /// <summary>A constant plus one or two shapes, with values in [0.5, 2.5].</summary>
    public static Profile Draw(Dice dice)
    {
        Profile constant = new(_ => 1.5, z => 1.5 * z, z => 0.75 * Pow(z, 2), 1);
        return dice.Chance(0.6)
            ? constant.Plus(dice.Signed(0.1, 1), Shape(dice))
            : constant.Plus(dice.Signed(0.1, 0.5), Shape(dice)).Plus(dice.Pick(-0.5, 0.5) * dice.Spread(1e-6, 1), Shape(dice));
    }

    /// <summary>A function bounded by 1.</summary>
    public static Profile Shape(Dice dice)
    {
        double c = dice.Between(0.02, 0.98), width = dice.Spread(0.002, 0.2), rate = dice.Spread(1, 500), p = dice.Pick(0.25, 0.5, 0.5, 0.75, 1.5, 2.5);
        return dice.Below(12) switch
        {
            0 or 1 or 2 => Wave(dice.Spread(0.5, 8), dice.Between(0, 6)),
            3 => Wave(dice.Spread(8, 200), dice.Between(0, 6)),
            4 => new(z => Exp(-rate * z), z => Exp(-rate * z) / -rate, z => Exp(-rate * z) / rate / rate, rate),
            5 => new(z => Exp(rate * (z - 1)), z => Exp(rate * (z - 1)) / rate, z => Exp(rate * (z - 1)) / rate / rate, rate),
            6 => Spike(c, width, r => 1 / (1 + Pow(r, 2)), Atan, r => r * Atan(r) - Log(1 + Pow(r, 2)) / 2),
            7 => Spike(c, width, Bell, r => Sqrt(Math.PI) / 2 * Erf(r), r => (Sqrt(Math.PI) * r * Erf(r) + Bell(r)) / 2),
            8 => Root(c, dice.Pick(1, 1, p)),
            9 => new(z => Sign(z - c), z => Abs(z - c), z => (z - c) * Abs(z - c) / 2, 1, c),
            10 => new(z => Pow(z, p), z => Pow(z, p + 1) / (p + 1), z => Pow(z, p + 2) / ((p + 1) * (p + 2)), 1),
            _ => new(z => Pow(1 - z, p), z => Pow(1 - z, p + 1) / -(p + 1), z => Pow(1 - z, p + 2) / ((p + 1) * (p + 2)), 1),
        };
    }

    public static Formula Bell(Formula r) => Exp(-Pow(r, 2));

    private static Profile Wave(double omega, double phase) =>
        new(z => Cos(omega * z + phase), z => Sin(omega * z + phase) / omega, z => Cos(omega * z + phase) / omega / -omega, omega);

    private static Profile Root(double c, double p) =>
        new(z => Pow(Abs(z - c), p), z => (z - c) * Pow(Abs(z - c), p) / (p + 1), z => Pow(Abs(z - c), p + 2) / ((p + 1) * (p + 2)), 1, c);

    private static Profile Spike(double c, double width, Func<Formula, Formula> value, Func<Formula, Formula> once, Func<Formula, Formula> twice) =>
        new(z => value((z - c) / width), z => width * once((z - c) / width), z => Pow(width, 2) * twice((z - c) / width), 1 / width, c);

    private Profile Plus(double amplitude, Profile shape) => new(
        z => Value(z) + amplitude * shape.Value(z),
        z => Once(z) + amplitude * shape.Once(z),
        z => Twice(z) + amplitude * shape.Twice(z),
        Math.Max(Steepness, shape.Steepness),
        [.. Features, .. shape.Features]);
}
