using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>An equation, analysed and compiled: all that is kept from one solve to the next.</summary>
internal sealed record Model
{
    /// <summary>The parameter τ of <see cref="Homotopy"/>. It is the last of <see cref="Parameters"/>.</summary>
    public const string Strength = "$strength";

    public required Domain Domain { get; init; }

    public required Layout Layout { get; init; }

    public required Symbols Symbols { get; init; }

    public required IReadOnlyList<UnknownFunction> Unknowns { get; init; }

    public required IReadOnlyList<Port> Ports { get; init; }

    /// <summary>For each port, its term if it is an integral.</summary>
    public required Term?[] Terms { get; init; }

    /// <summary>For each port, the routine for its argument if it is a value.</summary>
    public required Lazy<Routine>?[] Arguments { get; init; }

    public required Outputs Equations { get; init; }

    /// <summary>The equations without offsets, which at a jump itself decide as the user's own arithmetic would.</summary>
    public required Lazy<Outputs> AsTyped { get; init; }

    public required Outputs Quantities { get; init; }

    public required IReadOnlyList<Outputs> Helpers { get; init; }

    /// <summary>The equations with their integrals set to zero, or x − guess for an unknown that has a guess.</summary>
    public required Outputs Start { get; init; }

    /// <summary>A function to start from in place of <see cref="Start"/>: a solution that is known already.</summary>
    public Func<PointSet, double[]>? Seed { get; init; }

    /// <summary>Equations that the start solves at τ = 0, and that are the true ones at τ = 1.</summary>
    public required Lazy<Outputs> Homotopy { get; init; }

    public required Traits Traits { get; init; }

    /// <summary>The parameters that may change without a new analysis.</summary>
    public required IReadOnlyList<string> FreeParameters { get; init; }

    /// <summary>Their values.</summary>
    public required double[] Parameters { get; init; }

    /// <summary>The same model with a new value of a parameter, or null if that takes a new analysis.</summary>
    public Model? With(string parameter, double value)
    {
        double[] values = [.. Parameters];
        for (int i = 0; i < values.Length; i++)
        {
            if (FreeParameters[i] == parameter)
            {
                values[i] = value;
                return this with { Parameters = values };
            }
        }

        return null;
    }
}
