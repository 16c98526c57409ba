using static Urysohn.Trials.Formula;

namespace Urysohn.Trials;

/// <summary>A trial in the making: its unknowns, its statements, and what is hard about it.</summary>
internal sealed class Draft(Dice dice)
{
    private readonly List<Unknown> unknowns = [];
    private readonly List<string> statements = [];
    private readonly Dictionary<string, double> quantities = [];
    private readonly List<double> features = [];
    private double steepness = 1, strength;

    public Dice Dice => dice;

    public Domain Domain { get; } = Domain.Draw(dice);

    /// <summary>A new unknown with g(v) = w.</summary>
    public Unknown Choose(Func<Formula, Formula> w, Nonlinearity? g = null)
    {
        unknowns.Add(new("xuw"[unknowns.Count].ToString(), dice.Chance(0.5) ? 1 : dice.Spread(1e-12, 1e12), g ?? Nonlinearity.Draw(dice), w));
        return unknowns[^1];
    }

    public Unknown Choose(out Profile w) => Choose((w = Use(Profile.Draw(dice))).Value);

    public Profile Use(Profile profile)
    {
        features.AddRange(profile.Features);
        Steep(profile.Steepness);
        return profile;
    }

    /// <summary>Notes a rate of change, and returns it.</summary>
    public double Steep(double rate)
    {
        steepness = Math.Max(steepness, rate);
        return rate;
    }

    /// <summary>The integral of a function of y alone.</summary>
    public double Integrate(Formula integrand) => Quadrature.Integrate(integrand.At, features);

    /// <summary>The same with the weight y^−α, or (1 − y)^−α.</summary>
    public double Integrate(Formula integrand, double alpha, bool right) =>
        Quadrature.Integrate(y => Math.Pow(y, -alpha) * integrand.At(right ? 1 - y : y), features.Select(c => right ? 1 - c : c));

    /// <summary>
    /// States x = f + λ·term. Either the map contracts on a ball that holds the solution and Newton's start, or λ is large and
    /// negative and the term dissipative. So no other solution can be found.
    /// </summary>
    public void State(Unknown x, Term term, double contraction = 0.5)
    {
        bool strong = term.Dissipative && dice.Chance(0.4);
        double norm = strong ? -dice.Spread(1, 20) : dice.Signed(contraction / 5, contraction), lambda = Dice.Rounded(norm / term.Norm);
        strength = Math.Max(strength, Math.Abs(norm));
        Formula left = Typed($"{x.Name}(s)"), f = x.Scale * (x.V(Domain.Z) - lambda * term.Exact), integral = x.Scale * (lambda * term.Typed);
        statements.Add(dice.Chance(0.5) ? $"{left} = {f + integral}" : $"{left - integral} = {f}");
        if (strong && dice.Chance(0.5))
            statements.Add($"guess {left} = {(Formula)x.Scale}");
    }

    /// <summary>States F(x(s), integral) = F(v(s), its exact value).</summary>
    public void State(Unknown x, Term term, Func<Formula, Formula, Formula> form) =>
        statements.Add($"{form(x.At("s"), term.Typed)} = {form(x.V(Domain.Z), term.Exact)}");

    /// <summary>Defines a quantity with a positive integrand, and returns it over its scale.</summary>
    public Term Quantity(string name, Formula integrand, double norm)
    {
        double value = Integrate(integrand), scale = dice.Chance(0.5) ? 1 : dice.Spread(1e-12, 1e12);
        statements.Add($"{name} = {scale * Domain.Integral(integrand)}");
        quantities[name] = scale * value;
        return new(Typed(name) / scale, value, norm);
    }

    public Trial Finish(int index, string kind)
    {
        // Far from zero, rounding s alone moves the solution by ε·|a|/(b − a) times its slope. No solver can be asked for less.
        double distance = Math.Abs(Domain.Start) / Domain.Length, floor = distance > 1 ? Dice.Rounded(1e-14 * distance * steepness) : 0;
        double tolerance = Math.Max(double.Exp10(-3 - dice.Below(10)), floor);
        string text = string.Join("; ", [.. statements, $"s in [{(Formula)Domain.Start}, {(Formula)Domain.End}]"]);
        return new(index, kind, text, tolerance, Domain, unknowns, quantities, features, 4e-15 * (1 + strength));
    }
}
