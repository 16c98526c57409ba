using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>Solves with a Jacobian, to a relative tolerance if it iterates. Null means that the Jacobian is singular.</summary>
internal delegate double[]? Inverse(double[] rightSide, double tolerance);

/// <summary>F(c) = 0: what a method hands to Newton.</summary>
internal interface INonlinearSystem
{
    Blocks Blocks { get; }

    /// <summary>About how many residuals one Jacobian costs, and so how long an old one is worth keeping.</summary>
    double JacobianCost { get; }

    Iterate Evaluate(double[] c);
}

/// <summary>A system at one vector.</summary>
/// <param name="Vector">c.</param>
/// <param name="Residual">F(c).</param>
/// <param name="Snapshot">The operator behind it, which can say why a value is not finite.</param>
internal abstract record Iterate(double[] Vector, double[] Residual, Snapshot Snapshot)
{
    /// <summary>Whether the residual is no larger than its own rounding error.</summary>
    public abstract bool IsAtRounding { get; }

    public abstract Inverse Linearise();
}
