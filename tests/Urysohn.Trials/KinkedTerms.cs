using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>Integrals that kink, jump or stop on a curve, in closed form from the antiderivatives of w = g(v).</summary>
internal static class KinkedTerms
{
    /// <summary>A kink or a jump on z = y, in one of its spellings.</summary>
    public static Term Diagonal(Draft draft, Unknown x, Profile w)
    {
        var (dice, domain) = (draft.Dice, draft.Domain);
        Formula z = domain.Z, y = domain.Y, d = domain.Offset, g = x.G.Of(x.At("t"));
        switch (dice.Below(4))
        {
            case 0:
                Formula distance = dice.Pick(Abs(d), Abs(y - z), Typed($"max({d}, {-d})"), Typed($"max({z}, {y})") - Typed($"min({z}, {y})"), d * Sign(d), Sqrt(Pow(d, 2)));
                return new(domain.Integral(distance * g), Distance(w, z), x.G.Slope / 2);
            case 1:
                Formula sign = dice.Pick(Typed("sign(s - t)"), Typed("if(t < s, 1, -1)"), Typed("(s >= t ? 1 : -1)"), 2 * Typed("heaviside(s - t)") - 1);
                return new(domain.Integral(sign * g), 2 * w.Once(z) - w.Once(0) - w.Once(1), x.G.Slope);
            default:
                Formula green = dice.Pick(
                    domain.Integral(Typed($"min({z}, {y})") * (1 - Typed($"max({z}, {y})")) * g),
                    domain.Integral((Typed($"min({z}, {y})") - z * y) * g),
                    domain.Integral(Typed($"if(t <= s, {y * (1 - z)}, {z * (1 - y)})") * g),
                    domain.Integral(((z + y - Abs(d)) / 2 - z * y) * g),
                    (1 - z) * domain.IntegralToS(y * g) + z * domain.IntegralFromS((1 - y) * g));
                return new(green, (1 - z) * w.Twice(0) + z * w.Twice(1) - w.Twice(z), x.G.Slope / 8, x.G.Increases);
        }
    }

    /// <summary>A kink or a jump on another curve y = c(z).</summary>
    public static Term Curve(Draft draft, Unknown x, Profile w)
    {
        var (dice, domain) = (draft.Dice, draft.Domain);
        Formula z = domain.Z, y = domain.Y, g = x.G.Of(x.At("t"));
        Formula c = dice.Pick(1 - z, z / 2, dice.Between(0.1, 0.4) + dice.Between(0.1, 0.6) * z, Pow(z, 2));
        return dice.Chance(0.6)
            ? new(domain.Integral(Abs(y - c) * g), Distance(w, c), x.G.Slope / 2)
            : new(domain.Integral(Typed($"if({y} < {c}, 1, 0)") * g), w.Once(c) - w.Once(0), x.G.Slope);
    }

    /// <summary>The variable in either limit, or in a condition.</summary>
    public static Term Volterra(Draft draft, Unknown x, Profile w)
    {
        Domain domain = draft.Domain;
        Formula z = domain.Z, g = x.G.Of(x.At("t"));
        return draft.Dice.Below(5) switch
        {
            0 => new(domain.IntegralToS(domain.Offset * g), w.Twice(z) - w.Twice(0) - z * w.Once(0), x.G.Slope / 2),
            1 => new(domain.IntegralFromS(g), w.Once(1) - w.Once(z), x.G.Slope, x.G.Increases),
            2 => new(domain.Integral(Typed($"if(t <= s, {g}, 0)")), w.Once(z) - w.Once(0), x.G.Slope, x.G.Increases),
            _ => new(domain.IntegralToS(g), w.Once(z) - w.Once(0), x.G.Slope, x.G.Increases),
        };
    }

    /// <summary>A fading memory β·exp(−β(z − y)) against a wave. Large β and ω make it an equation over a long time.</summary>
    public static (Unknown, Term) Memory(Draft draft)
    {
        double beta = draft.Steep(draft.Dice.Spread(1, 300)), omega = draft.Steep(draft.Dice.Spread(1, 200));
        Unknown x = draft.Choose(z => 1.5 + Cos(omega * z));
        Formula z = draft.Domain.Z, fade = Exp(-beta * z);
        Formula exact = 1.5 * (1 - fade) + beta * (beta * (Cos(omega * z) - fade) + omega * Sin(omega * z)) / (Pow(beta, 2) + Pow(omega, 2));
        return (x, new(draft.Domain.IntegralToS(beta * Exp(-beta * draft.Domain.Offset) * x.G.Of(x.At("t"))), exact, x.G.Slope, x.G.Increases));
    }

    /// <summary>∫ |c − y| w(y) dy, for c in [0, 1].</summary>
    private static Formula Distance(Profile w, Formula c) => 2 * w.Twice(c) - w.Twice(0) - w.Twice(1) - c * w.Once(0) + (1 - c) * w.Once(1);
}
