namespace Urysohn.Numerics;

internal enum PieceShape
{
    Linear,

    /// <summary>Gauss nodes in the logarithm of the step, where every power of the step is smooth.</summary>
    Logarithmic,

    /// <summary>All the way to a singularity: one node at the far end, weighted as for a pure power.</summary>
    Tail,
}

/// <summary>The points Base + step, for steps from <paramref name="Near"/> to <paramref name="Far"/>: both of one sign.</summary>
internal readonly record struct Piece(Point Base, double Near, double Far, PieceShape Shape = PieceShape.Linear, double Exponent = 0)
{
    public double Length => Math.Abs(Far - Near);

    public (Piece, Piece) Halves()
    {
        double middle = Shape == PieceShape.Linear ? Near + (Far - Near) / 2 : Far * Math.Sqrt(Near / Far);
        return (this with { Far = middle }, this with { Near = middle });
    }

    /// <summary>The rule on this piece. A tail takes the rule of one node.</summary>
    public void Place(GaussRule rule, Span<double> steps, Span<double> weights)
    {
        switch (Shape)
        {
            case PieceShape.Linear:
                double half = (Far - Near) / 2;
                Elementwise.Affine(rule.Nodes, half, Near + half, steps);
                Elementwise.Affine(rule.Weights, Math.Abs(half), 0, weights);
                break;
            case PieceShape.Logarithmic:
                double span = Math.Log(Far / Near) / 2;
                Elementwise.Affine(rule.Nodes, span, -span, steps);
                Elementwise.Exp(steps);
                Elementwise.Affine(steps, Far, 0, steps);
                weights.Clear();
                Elementwise.AddProduct(weights, rule.Weights, steps, Math.CopySign(span, Far));
                break;
            default:
                (steps[0], weights[0]) = (Far, Math.Abs(Far) / (1 - Exponent));
                break;
        }
    }
}
