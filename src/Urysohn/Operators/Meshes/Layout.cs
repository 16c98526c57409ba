using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>An end of the domain, or a place inside it where the solution or an integrand is not smooth.</summary>
/// <param name="At">The place.</param>
/// <param name="IsSingular">Whether there may be a root or a logarithm there, and not only a kink or a jump.</param>
/// <param name="IsRough">Whether anything happens there; a plain end is not rough.</param>
internal readonly record struct Breakpoint(double At, bool IsSingular, bool IsRough);

/// <summary>What any mesh for an equation has to respect.</summary>
/// <param name="Breakpoints">In order, with both ends.</param>
/// <param name="Cells">A partition that sees every feature of the data and the kernels.</param>
/// <param name="Exponent">β, where the solution is expected to behave like |s − c|^β at a singular breakpoint.</param>
internal sealed record Layout(Breakpoint[] Breakpoints, IReadOnlyList<Cell> Cells, double Exponent)
{
    /// <summary>As near to a breakpoint as a mesh ever looks, relative to the domain: e⁻³³⁰, whose square does not underflow.</summary>
    public const double Deepest = 330;

    public double Length => Breakpoints[^1].At - Breakpoints[0].At;

    public bool IsSingularAt(double anchor) => Array.Exists(Breakpoints, point => point.At == anchor && point.IsSingular);

    /// <summary>The panel over [low, high], which no breakpoint may cut.</summary>
    public Panel PanelOver(double low, double high, int order)
    {
        int right = Array.FindIndex(Breakpoints, point => point.At >= high);
        (double a, double b) = (Breakpoints[right - 1].At, Breakpoints[right].At);

        // A panel that reaches both breakpoints is anchored at one where offsets may matter.
        bool takesLeft = low - a == b - high ? Breakpoints[right - 1].IsRough || !Breakpoints[right].IsRough : low - a < b - high;
        return takesLeft ? new(a, b, low - a, high - a, order) : new(b, a, low - b, high - b, order);
    }

    /// <summary>The point s, or at a breakpoint its limit from one side: the right if <paramref name="side"/> is positive.</summary>
    public Point Approach(double s, int side)
    {
        Breakpoint nearest = Breakpoints[0];
        foreach (Breakpoint point in Breakpoints)
            nearest = Math.Abs(point.At - s) < Math.Abs(nearest.At - s) ? point : nearest;
        if (s != nearest.At)
            return new(nearest.At, s - nearest.At);

        // At a jump the step is one that floor(5s), which knows nothing of offsets, can see.
        side = s == Breakpoints[0].At ? 1 : s == Breakpoints[^1].At ? -1 : side;
        double step = nearest.IsSingular
            ? Length * Math.Exp(40 - Deepest)
            : Math.Max(1e-30 * Length, nearest.IsRough ? 5e-16 * Math.Abs(s) : 0);
        return new(s, side * step);
    }
}
