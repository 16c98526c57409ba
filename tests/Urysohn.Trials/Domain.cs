namespace Urysohn.Trials;

/// <summary>The interval of a trial. Equations are made on [0, 1], in the positions z of s and y of t, and typed on this.</summary>
internal sealed record Domain(double Start, double End)
{
    public double Length => End - Start;

    public Formula Z => Position("s");

    public Formula Y => Position("t");

    /// <summary>z − y.</summary>
    public Formula Offset => (Formula.Typed("s") - Formula.Typed("t")) / Length;

    /// <summary>Ends whose difference is exact, so that the position of the right end is exactly 1.</summary>
    public static Domain Draw(Dice dice)
    {
        double length = dice.Pick(1, 1, dice.Spread(0.1, 50), dice.Spread(0.1, 50), dice.Spread(1e-12, 1e12));
        double start = dice.Pick(0, 0, 0, 0, -length / 2, -length, Dice.Rounded(length * dice.Spread(1.1, 1e5)) * dice.Pick(1, -2));
        return new(start, start + length);
    }

    public double PositionOf(double point) => (point - Start) / Length;

    /// <summary>∫ k dy over [0, 1].</summary>
    public Formula Integral(Formula kernel) => Integral(kernel, Start, End);

    /// <summary>∫ k dy over [0, z].</summary>
    public Formula IntegralToS(Formula kernel) => Integral(kernel, Start, Formula.Typed("s"));

    /// <summary>∫ k dy over [z, 1].</summary>
    public Formula IntegralFromS(Formula kernel) => Integral(kernel, Formula.Typed("s"), End);

    private Formula Integral(Formula kernel, Formula lower, Formula upper) => Formula.Typed($"int({kernel}, t, {lower}, {upper})") / Length;

    private Formula Position(string variable) =>
        ((Start < 0 ? Formula.Typed(variable) + -Start : Formula.Typed(variable) - Start) / Length) with { At = position => position };
}
