using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>Fredholm integrals with no trouble on z = y. Their values come from <see cref="Quadrature"/> or in closed form.</summary>
internal static class SmoothTerms
{
    public static Term Any(Draft draft, Unknown x) => draft.Dice.Chance(0.6) ? Products(draft, x) : Wave(draft, x);

    /// <summary>Σ pⱼ(z) qⱼ(y) g(u), where p and q have spikes, kinks and jumps of their own.</summary>
    public static Term Products(Draft draft, Unknown x)
    {
        Formula kernel = 0, exact = 0, g = x.G.Of(x.At("t"));
        int rank = 1 + draft.Dice.Below(2);
        for (int j = 0; j < rank; j++)
        {
            Formula p = draft.Use(Profile.Shape(draft.Dice)).Value(draft.Domain.Z), q = draft.Use(Profile.Shape(draft.Dice)).Value(draft.Domain.Y);
            (kernel, exact) = (kernel + p * q, exact + draft.Integrate(q * g) * p);
        }

        return new(draft.Domain.Integral(kernel * g), exact, rank * x.G.Slope);
    }

    /// <summary>sin(ωz + νy + u).</summary>
    public static Term Wave(Draft draft, Unknown x)
    {
        Formula outer = draft.Steep(draft.Dice.Spread(0.5, 100)) * draft.Domain.Z, inner = draft.Steep(draft.Dice.Spread(0.5, 100)) * draft.Domain.Y + x.At("t");
        return new(draft.Domain.Integral(Sin(outer + inner)), draft.Integrate(Cos(inner)) * Sin(outer) + draft.Integrate(Sin(inner)) * Cos(outer), 1);
    }

    /// <summary>v′(y)/(1 + (cz + u)²), which is of no finite rank. At u = v it is a derivative in y.</summary>
    public static (Unknown, Term) Rational(Draft draft)
    {
        double omega = draft.Steep(draft.Dice.Spread(1, 30)), phase = draft.Dice.Between(0, 6);
        Unknown x = draft.Choose(z => Sin(omega * z + phase), Nonlinearity.None);
        Formula shift = draft.Steep(draft.Dice.Spread(0.5, 20)) * (draft.Domain.Z - 0.5);
        Formula kernel = Cos(omega * draft.Domain.Y + phase) / (1 + Pow(shift + x.At("t"), 2));
        return (x, new(draft.Domain.Integral(kernel), (Atan(shift + x.V(1)) - Atan(shift + x.V(0))) / omega, 0.65));
    }

    /// <summary>A Lorentzian or Gaussian ridge of mass 1 along z = y, against a linear w.</summary>
    public static (Unknown, Term) Ridge(Draft draft)
    {
        double width = draft.Dice.Spread(0.002, 0.2), slope = draft.Dice.Signed(0.2, 2);
        draft.Steep(1 / width);
        Unknown x = draft.Choose(z => 1.5 + slope * (z - 0.5));
        Formula z = draft.Domain.Z, r = draft.Domain.Offset / width;
        return draft.Dice.Chance(0.5)
            ? Against(1 / (1 + Pow(r, 2)), Atan, end => Log(1 + Pow(end, 2)) / 2, Math.PI)
            : Against(Profile.Bell(r), end => Sqrt(Math.PI) / 2 * Erf(end), end => Profile.Bell(end) / -2, Sqrt(Math.PI));

        // The two moments are antiderivatives of k(r) and r·k(r).
        (Unknown, Term) Against(Formula kernel, Func<Formula, Formula> zeroth, Func<Formula, Formula> first, Formula mass)
        {
            Formula low = -z / width, high = (1 - z) / width;
            Formula exact = x.W(z) * (zeroth(high) - zeroth(low)) + (Formula)slope * width * (first(high) - first(low));
            return (x, new(draft.Domain.Integral(kernel / (mass * width) * x.G.Of(x.At("t"))), exact / mass, x.G.Slope, x.G.Increases));
        }
    }
}
