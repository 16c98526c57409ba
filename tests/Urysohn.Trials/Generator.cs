using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>Makes equations of each kind by choosing the solution, and computing from it what the data must be.</summary>
internal static class Generator
{
    private static readonly (string Kind, Action<Draft> Write)[] Writers =
    [
        ("smooth", Smooth), ("narrow", Narrow), ("kinked", Kinked), ("curve", Curve), ("volterra", Volterra),
        ("singular", Singular), ("general", General), ("system", Coupled), ("quantity", Quantity),
    ];

    public static IEnumerable<string> Kinds => Writers.Select(writer => writer.Kind);

    /// <summary>The kinds take turns.</summary>
    public static string KindOf(int index) => Writers[index % Writers.Length].Kind;

    public static Trial Make(int seed, int index)
    {
        Draft draft = new(new Dice(seed, index));
        Writers[index % Writers.Length].Write(draft);
        return draft.Finish(index, KindOf(index));
    }

    private static void Smooth(Draft draft)
    {
        var (dice, domain) = (draft.Dice, draft.Domain);
        if (dice.Chance(0.15))
            State(draft, SmoothTerms.Rational(draft));
        else if (dice.Chance(0.15))
            Mirrored(draft, domain.Integral, 1, u => Cos(Rate(draft, 100) * domain.Z * domain.Y + u));
        else if (dice.Chance(0.1))
            Mirrored(draft, domain.Integral, 1, u => Typed($"besselj(0, {Rate(draft, 60) * domain.Offset})") * Atan(u));
        else
            State(draft, (x, _) => SmoothTerms.Any(draft, x));
    }

    private static void Narrow(Draft draft)
    {
        if (draft.Dice.Chance(0.75))
        {
            State(draft, SmoothTerms.Ridge(draft));
            return;
        }

        double rate = draft.Steep(draft.Dice.Spread(5, 200));
        Mirrored(draft, draft.Domain.Integral, 1.3, u => rate / (1 + Pow(rate * draft.Domain.Offset, 2) * (1 + Pow(u, 2))));
    }

    private static void Kinked(Draft draft)
    {
        double rate = draft.Dice.Spread(1, 100);
        if (draft.Dice.Chance(0.15))
            Mirrored(draft, draft.Domain.Integral, 2, u => rate * Exp(-draft.Steep(rate) * Abs(draft.Domain.Offset)) * Sin(u + draft.Domain.Z));
        else
            State(draft, (x, w) => KinkedTerms.Diagonal(draft, x, w));
    }

    private static void Curve(Draft draft) => State(draft, (x, w) => KinkedTerms.Curve(draft, x, w));

    private static void Volterra(Draft draft)
    {
        double rate = draft.Dice.Spread(1, 100);
        if (draft.Dice.Chance(0.3))
            State(draft, KinkedTerms.Memory(draft));
        else if (draft.Dice.Chance(0.2))
            Mirrored(draft, draft.Domain.IntegralToS, 1.6, u => rate * Cos(u) / (1 + Pow(draft.Steep(rate) * draft.Domain.Offset, 2)));
        else if (draft.Dice.Chance(0.3))
            State(draft, (x, w) => KinkedTerms.Volterra(draft, x, w).Plus(SmoothTerms.Any(draft, x)));
        else
            State(draft, (x, w) => KinkedTerms.Volterra(draft, x, w));
    }

    private static void Singular(Draft draft)
    {
        var (dice, domain) = (draft.Dice, draft.Domain);
        double alpha = SingularTerms.Exponent(dice);
        if (dice.Chance(0.1))
            Mirrored(draft, domain.Integral, 2 / (1 - alpha), u => Sin(domain.Z * domain.Y + u) / Pow(Abs(domain.Offset), alpha));
        else if (dice.Chance(0.1))
            Mirrored(draft, domain.Integral, 2, u => dice.Pick(Log(Abs(domain.Offset)), Typed($"besselk(0, {Abs(domain.Offset)})")) * Tanh(u));
        else
            State(draft, dice.Pick(SingularTerms.Abel, SingularTerms.Abel, SingularTerms.Fredholm, SingularTerms.Fredholm, SingularTerms.Weight)(draft));
    }

    private static void General(Draft draft)
    {
        if (draft.Dice.Chance(0.15))
        {
            Autoconvolution(draft);
            return;
        }

        Unknown x = draft.Choose(out Profile w);
        Term term = Any(draft, x, w);

        // Over its norm a term is at most 2.5 in size, so each of these forms contracts.
        double c = Dice.Rounded(draft.Dice.Signed(0.03, 0.1) / term.Norm);
        switch (draft.Dice.Below(7))
        {
            case 0:
                draft.State(x, term, (u, integral) => (2 + Sin(3 * draft.Domain.Z)) * u + 3 * c * integral);
                break;
            case 1:
                draft.State(x, term, (u, integral) => u + Pow(u, 3) + 3 * c * integral);
                break;
            case 2:
                draft.State(x, term, (u, integral) => u - c * u * integral);
                break;
            case 3:
                draft.State(x, term, (u, integral) => u - Exp(c * integral));
                break;
            case 4:
                draft.State(x, term, (u, integral) => Sinh(u) / (1 + Pow(c * integral, 2)));
                break;
            case 5:
                Term other = SmoothTerms.Wave(draft, x);
                draft.State(x, new(term.Typed * other.Typed, term.Exact * other.Exact, 3.5 * term.Norm), 0.3);
                break;
            default:
                Formula inner = draft.Domain.Y + x.At("t"), v = x.V(draft.Domain.Z);
                draft.State(x, new(draft.Domain.Integral(Sin(x.At("s") + inner)), draft.Integrate(Cos(inner)) * Sin(v) + draft.Integrate(Sin(inner)) * Cos(v), 2));
                break;
        }
    }

    /// <summary>∫₀ᶻ cos ω(z − y) cos ωy dy = (z cos ωz + sin(ωz)/ω)/2.</summary>
    private static void Autoconvolution(Draft draft)
    {
        double omega = Rate(draft, 40);
        Unknown x = draft.Choose(z => Cos(omega * z), Nonlinearity.None);
        Formula z = draft.Domain.Z, reflected = Typed("s") - Typed("t") + draft.Domain.Start;
        draft.State(x, new(draft.Domain.IntegralToS(x.At(reflected.Text) * x.At("t")), (z * Cos(omega * z) + Sin(omega * z) / omega) / 2, 2), 0.9);
    }

    /// <summary>Two or three unknowns on scales of their own, each driven by the next and perhaps by itself.</summary>
    private static void Coupled(Draft draft)
    {
        (Unknown X, Profile W)[] all = [.. Enumerable.Range(0, draft.Dice.Pick(2, 2, 3)).Select(_ => (draft.Choose(out Profile w), w))];
        for (int i = 0; i < all.Length; i++)
        {
            var (next, w) = all[(i + 1) % all.Length];
            Term term = Any(draft, next, w) with { Dissipative = false };
            draft.State(all[i].X, draft.Dice.Chance(0.4) ? term.Plus(Any(draft, all[i].X, all[i].W)) : term, 0.2);
        }
    }

    /// <summary>Quantities that are only reported, and one that may stand in the equation.</summary>
    private static void Quantity(Draft draft)
    {
        Unknown x = draft.Choose(out Profile w);
        Term term = Any(draft, x, w);
        Term mass = draft.Quantity("mass", x.G.Of(x.At("t")), x.G.Slope);
        draft.Quantity("energy", Pow(draft.Use(Profile.Shape(draft.Dice)).Value(draft.Domain.Y), 2) * (1 + Pow(x.At("t"), 2)), 0);
        draft.State(x, draft.Dice.Chance(0.5) ? term : term.Plus(mass.Times(Cos(3 * draft.Domain.Z))));
    }

    private static Term Any(Draft draft, Unknown x, Profile w) => draft.Dice.Below(4) switch
    {
        0 => KinkedTerms.Diagonal(draft, x, w),
        1 => KinkedTerms.Volterra(draft, x, w),
        _ => SmoothTerms.Any(draft, x),
    };

    /// <summary>x − ∫k(x) = v − ∫k(v). The solver integrates both sides, but v is exact whatever the kernel.</summary>
    private static void Mirrored(Draft draft, Func<Formula, Formula> integral, double norm, Func<Formula, Formula> kernel)
    {
        Unknown x = draft.Choose(out _);
        string shape = kernel(Typed("@")).Text;
        Formula Side(Formula u) => integral(Typed(shape.Replace("@", u.Binds == Binding.Atom ? u.Text : $"({u})", StringComparison.Ordinal)));
        draft.State(x, new(Side(x.At("t")), Side(x.V(draft.Domain.Y)), norm), 0.8);
    }

    private static void State(Draft draft, (Unknown X, Term Term) pair) => draft.State(pair.X, pair.Term);

    private static void State(Draft draft, Func<Unknown, Profile, Term> term)
    {
        Unknown x = draft.Choose(out Profile w);
        draft.State(x, term(x, w));
    }

    private static double Rate(Draft draft, double most) => draft.Steep(draft.Dice.Spread(1, most));
}
