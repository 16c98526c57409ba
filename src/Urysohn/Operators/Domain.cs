using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Language;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>The interval of an equation, and the way back from the solver's s and t to what the user wrote.</summary>
/// <param name="Start">The left end.</param>
/// <param name="End">The right end.</param>
/// <param name="Letter">The user's name for s.</param>
/// <param name="Direction">−1 if the solver's s is minus the user's, so that a Volterra equation runs from left to right.</param>
internal sealed record Domain(double Start, double End, string Letter, int Direction = 1)
{
    public double Length => End - Start;

    public Interval Range => new(Start, End);

    /// <summary>How far a computed point may lie from where it should.</summary>
    public double Rounding => 1e-15 * Math.Max(Math.Abs(Start), Math.Abs(End));

    /// <summary>The least and the greatest finite value of a function of s, over a scan of the domain and its ends.</summary>
    public Interval Scan(Expr g)
    {
        if (g.IsConstant)
            return new(g.Value, g.Value);
        double[] points = g.IsAffineIn(S) ? [Start, End] : [Start, .. Zeros.Spread(Start, End, 255), End];
        double[] values = [.. new KnownFunction(g, S).Evaluate(points.Length, new EvaluationContext(), points).Where(double.IsFinite)];
        return values.Length == 0 ? new(double.NaN, double.NaN) : new(values.Min(), values.Max());
    }

    public bool Holds(Interval range) => range.Low >= Start - Rounding && range.High <= End + Rounding;

    /// <summary>Whether a point lies inside by more than rounding.</summary>
    public bool IsInterior(double s) => s > Start + Rounding && s < End - Rounding;

    /// <summary>"s = 0.4", to the digits that tell places in this domain apart.</summary>
    public string Place(double s, string? letter = null)
    {
        int digits = 4 + (int)Math.Log10(Math.Max(1, Math.Abs(s) / Length));
        double shown = Math.Abs(s) < 1e-12 * Length ? 0 : Direction * s;
        return $"{letter ?? Letter} = {shown.ToString($"G{digits}", System.Globalization.CultureInfo.InvariantCulture)}";
    }

    /// <summary>An expression in the user's letters.</summary>
    public string Show(Expr node, string sourceLetter = "t")
    {
        Expr Letters(Expr y, string t) => y.Substitute(S, Direction * Expr.Variable(Letter)).Substitute(T, Direction * Expr.Variable(t));
        string inner = sourceLetter == Letter ? sourceLetter + "1" : sourceLetter;
        return Printer.Print(Letters(node, inner).Rewrite(y => y.Op switch
        {
            Op.Unknown => Expr.Unknown(y.Name, Direction * y[0]),
            Op.Integral when y.Name == T.Name => Expr.Integral(y[0].Substitute(T, Expr.Variable(inner)), Expr.Variable(inner), y[1], y[2]),
            _ => y,
        }));
    }
}
