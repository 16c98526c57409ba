using System.Collections.Immutable;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>
/// A way in which the unknowns enter an equation at a target s: a value or an integral. With its ports given, an equation
/// is plain arithmetic. A port may use earlier ones. Port i, for each unknown i, is that unknown at s itself.
/// </summary>
/// <param name="Index">Its place among the ports.</param>
/// <param name="Source">What it stands for, in terms of the unknowns.</param>
internal abstract record Port(int Index, Expr Source)
{
    public Expr Symbol { get; } = Symbols.Port(Index);

    /// <summary>Whether it is the same for every target.</summary>
    public bool IsUniform { get; } = !Source.DependsOn(Symbols.S);
}

/// <summary>An unknown at a known function of s, or of s and t.</summary>
internal sealed record Reading(int Unknown, Expr Argument);

internal sealed record ValuePort(int Index, Expr Source, Reading Reading) : Port(Index, Source);

/// <summary>The integral over t from Lower to Upper, or zero where Upper is the smaller.</summary>
/// <param name="Index">Its place among the ports.</param>
/// <param name="Source">The same integral in terms of the unknowns.</param>
/// <param name="Integrand">A function of s, t, earlier ports and the symbols of its reads.</param>
/// <param name="Reads">What <see cref="Symbols.Read"/> stands for in this integrand.</param>
/// <param name="Letter">The user's name for t.</param>
/// <param name="IsHalf">Whether it is one side of an integral that was split at a kink on t = s.</param>
internal sealed record IntegralPort(int Index, Expr Source, Expr Integrand, ImmutableArray<Reading> Reads, string Letter, bool IsHalf)
    : Port(Index, Source)
{
    public Expr Lower => Source[1];

    public Expr Upper => Source[2];

    /// <summary>Whether it reads an unknown anywhere but at t, as an autoconvolution does.</summary>
    public bool IsShifted { get; } = Reads.Any(read => !read.Argument.Equals(Symbols.T));

    public bool HasFixedLimits => !Lower.DependsOn(Symbols.S) && !Upper.DependsOn(Symbols.S);

    /// <summary>g with t at the lower limit, and at the upper.</summary>
    public Expr[] AtLimits(Expr g) => [g.Substitute(Symbols.T, Lower), g.Substitute(Symbols.T, Upper)];
}
