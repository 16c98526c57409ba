namespace Urysohn;

/// <summary>A quasi-interpolating projector onto the splines of degree d and class C^(d−1).</summary>
public sealed record Projector
{
    private Projector(string name, int degree) => (Name, Degree) = (name, degree);

    /// <summary>The paper's quadratic projector, of norm 2.34.</summary>
    public static Projector Q2 { get; } = new("q2", 2);

    /// <summary>De Boor's quadratic projector, of norm 3.</summary>
    public static Projector Q2dB { get; } = new("q2db", 2);

    /// <summary>The paper's cubic projector, of norm 2.25.</summary>
    public static Projector Q3 { get; } = new("q3", 3);

    /// <summary>"q2", "q2db", "q3", or "degree d".</summary>
    public string Name { get; }

    /// <summary>The degree of the splines.</summary>
    public int Degree { get; }

    /// <summary>The projector whose weights have the least ℓ² norm, for a degree from 1 to 7.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is not from 1 to 7.</exception>
    public static Projector OfDegree(int degree) => degree is >= 1 and <= 7
        ? new(FormattableString.Invariant($"degree {degree}"), degree)
        : throw new ArgumentOutOfRangeException(nameof(degree), degree, "The degree must be from 1 to 7.");

    /// <inheritdoc/>
    public override string ToString() => Name;
}
