using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>The branch between two stations, as Hermite's cubic in τ from 0 to 1. Its vectors are in the chart of the second.</summary>
internal sealed class Arc
{
    private readonly double[] start, chord, first, last;

    public Arc(Station from, Station to, Metric metric)
    {
        (From, To, Metric, start) = (from, to, metric, from.Chart.Carry(from.Vector, to.Chart));
        chord = to.Vector.Plus(-1, start);
        Length = metric.Norm(chord);

        // Both tangents advance as far along the chord as the chord does. Round a corner they are no guide.
        double[] normal = metric.Normal(chord);
        double[] Along(double[] tangent)
        {
            double factor = Vectors.Dot(normal, chord) / Vectors.Dot(normal, tangent), length = factor * metric.Norm(tangent);
            return factor > 0 && length < 3 * Length ? metric.Resized(tangent, length) : chord;
        }

        (first, last) = (Along(from.Chart.Carry(from.Tangent, to.Chart)), Along(to.Tangent));
    }

    public Station From { get; }

    public Station To { get; }

    public Metric Metric { get; }

    public Chart Chart => To.Chart;

    public double Length { get; }

    /// <summary>dλ/dτ at the two ends.</summary>
    public (double First, double Last) Slopes => (first[^1], last[^1]);

    /// <summary>Whether λ is slower between the ends than at either. That may be all that shows of a narrow S with two folds.</summary>
    public bool MayHideFolds
    {
        get
        {
            // dλ/dτ = p + bτ + aτ².
            (double p, double q, double rise) = (first[^1], last[^1], chord[^1]);
            (double a, double b) = (3 * (p + q) - 6 * rise, 6 * rise - 4 * p - 2 * q);
            double vertex = -b / (2 * a), least = Math.Sign(p) * (p + b * vertex / 2);
            double noise = 3 * (From.ParameterBound + To.ParameterBound);
            return Math.Sign(p) == Math.Sign(q) && vertex is > 0 and < 1 && least + noise < 0.995 * Math.Min(Math.Abs(p), Math.Abs(q));
        }
    }

    public double[] At(double tau) => Chord(tau)
        .Plus(tau * (1 - tau) * (1 - tau), first)
        .Plus(-tau * tau * (1 - tau), last)
        .Plus(tau * (1 - tau) * (2 * tau - 1), chord);

    public double[] Chord(double tau) => start.Plus(tau, chord);

    public double[] TangentAt(double tau) => chord
        .Plus((1 - tau) * (1 - 3 * tau), first.Plus(-1, chord))
        .Plus(tau * (3 * tau - 2), last.Plus(-1, chord));

    /// <summary>The τ at which the parameter has a value between those at the ends.</summary>
    public double Where(double parameter)
    {
        double Excess(double tau) =>
            start[^1] - parameter + tau * (tau * (3 - 2 * tau) * chord[^1] + (1 - tau) * ((1 - tau) * first[^1] - tau * last[^1]));
        return Roots.Bracketed(Excess, 0, 1, From.Parameter - parameter, To.Parameter - parameter);
    }
}
