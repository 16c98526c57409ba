using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>Weakly singular integrals, mostly with solutions that are not smooth at the ends.</summary>
internal static class SingularTerms
{
    /// <summary>Abel's kernel: ∫₀ᶻ (z − y)^−α yᵖ dy = B(1 − α, p + 1) z^(p + 1 − α).</summary>
    public static (Unknown, Term) Abel(Draft draft)
    {
        double alpha = Exponent(draft.Dice), p = draft.Dice.Pick(1 - alpha, 0.5, draft.Dice.Between(0.2, 2)), amplitude = draft.Dice.Signed(0.2, 1);
        Unknown x = draft.Choose(z => 1.5 + amplitude * Pow(z, p));
        Formula z = draft.Domain.Z, exact = Pow(z, 1 - alpha) * (1.5 / (1 - alpha) + amplitude * Quadrature.Beta(1 - alpha, p + 1) * Pow(z, p));
        return (x, new(draft.Domain.IntegralToS(Over(x.G.Of(x.At("t")), draft.Domain.Offset, alpha)), exact, x.G.Slope / (1 - alpha), x.G.Increases));
    }

    /// <summary>|z − y|^−α or −log |z − y| against a quadratic w. Where w vanishes at the ends, v has cube roots there.</summary>
    public static (Unknown, Term) Fredholm(Draft draft)
    {
        bool rough = draft.Dice.Chance(0.6), log = draft.Dice.Chance(0.4);
        double alpha = Exponent(draft.Dice), bulge = rough ? draft.Dice.Between(2, 10) : draft.Dice.Signed(1, 4);
        Unknown x = draft.Choose(z => (rough ? 0 : 1.5) + bulge * z * (1 - z), rough ? Nonlinearity.Cube : null);
        Formula z = draft.Domain.Z, distance = Abs(draft.Domain.Offset), g = x.G.Of(x.At("t"));

        // Taylor's formula for w about z, on either side of z.
        Formula exact = x.W(z) * (Moment(1, z) + Moment(1, 1 - z)) + bulge * ((1 - 2 * z) * (Moment(2, 1 - z) - Moment(2, z)) - Moment(3, z) - Moment(3, 1 - z));
        return (x, new(draft.Domain.Integral(log ? -Log(distance) * g : Over(g, distance, alpha)), exact, x.G.Slope * 2 / (log ? 1 : 1 - alpha), x.G.Increases));

        // The integral of rⁿ⁻¹ k(r) from 0 to the end.
        Formula Moment(int n, Formula end) => log ? Typed($"if({end} > 0, {Pow(end, n) * (1 - n * Log(end)) / (n * n)}, 0)") : Pow(end, n - alpha) / (n - alpha);
    }

    /// <summary>A weight that is singular at one end.</summary>
    public static (Unknown, Term) Weight(Draft draft)
    {
        var (dice, domain) = (draft.Dice, draft.Domain);
        bool right = dice.Chance(0.5);
        double alpha = Exponent(dice), omega = dice.Between(0.5, 8);
        Unknown x = draft.Choose(z => 1.5 + Sin(omega * z));
        Formula p = draft.Use(Profile.Shape(dice)).Value(domain.Z), g = x.G.Of(x.At("t")), distance = right ? (domain.End - Typed("t")) / domain.Length : domain.Y;
        return (x, new(domain.Integral(Over(p * g, distance, alpha)), draft.Integrate(g, alpha, right) * p, x.G.Slope / (1 - alpha)));
    }

    // Sixteenths, so that 1 − α and the like are exact.
    public static double Exponent(Dice dice) => dice.Chance(0.4) ? 0.5 : (2 + dice.Below(12)) / 16.0;

    private static Formula Over(Formula numerator, Formula distance, double alpha) => alpha == 0.5 ? numerator / Sqrt(distance) : numerator * Pow(distance, -alpha);
}
