namespace Urysohn.Trials;

/// <summary>An integral of an unknown.</summary>
/// <param name="Typed">The integral.</param>
/// <param name="Exact">Its value at the solution, as a function of s.</param>
/// <param name="Norm">A bound on the norm of its derivative near the solution.</param>
/// <param name="Dissipative">Whether x + λ·Typed = f has one solution, and a stable one, for every λ > 0.</param>
internal sealed record Term(Formula Typed, Formula Exact, double Norm, bool Dissipative = false)
{
    public Term Times(Formula factor) => new(factor * Typed, factor * Exact, Norm);

    public Term Plus(Term other) => new(Typed + other.Typed, Exact + other.Exact, Norm + other.Norm);
}
