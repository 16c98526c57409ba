using System.Collections.Immutable;

namespace Urysohn.Expressions;

/// <summary>
/// Equations with every helper expanded, as text and lambdas both deliver them. The only free variable of any
/// expression here is <paramref name="Variable"/>.
/// </summary>
/// <param name="Variable">The independent variable, under the user's name for it.</param>
/// <param name="Start">The left end of the domain; it may hold parameters.</param>
/// <param name="End">The right end of the domain.</param>
/// <param name="Unknowns">The unknown functions, each with one equation.</param>
/// <param name="Quantities">Scalars that depend on an unknown, to be reported.</param>
/// <param name="Helpers">Functions of one argument that depend on an unknown, to be reported.</param>
/// <param name="Parameters">The value of every <see cref="Op.Parameter"/> node.</param>
internal sealed record Problem(
    Expr Variable,
    Expr Start,
    Expr End,
    ImmutableArray<UnknownFunction> Unknowns,
    ImmutableArray<Definition> Quantities,
    ImmutableArray<Definition> Helpers,
    ImmutableDictionary<string, double> Parameters)
{
    /// <summary>How the problem was stated. Solving does not need it.</summary>
    public Notation Notation { get; init; } = new([], ImmutableDictionary<string, Macro>.Empty);
}

/// <summary>What is kept of the source, to print it and to read a guess in its terms.</summary>
/// <param name="Statements">The definitions and equations in the core syntax, without parameters, domain or guesses.</param>
/// <param name="Macros">What each name stands for, other than a parameter.</param>
internal sealed record Notation(ImmutableArray<string> Statements, ImmutableDictionary<string, Macro> Macros);

/// <summary>An expression in the named variables; a scalar has none.</summary>
internal sealed record Macro(ImmutableArray<string> Arguments, Expr Body);

/// <summary>An unknown with its equation, <paramref name="Residual"/> = 0, and where Newton starts.</summary>
/// <param name="Name">The name that <see cref="Op.Unknown"/> nodes carry.</param>
/// <param name="Residual">The left side less the right.</param>
/// <param name="Guess">A known function, or null for the equation with its integrals set to zero.</param>
/// <param name="IsHidden">Whether it is a device of the translation, and so not reported.</param>
internal sealed record UnknownFunction(string Name, Expr Residual, Expr? Guess = null, bool IsHidden = false);

internal sealed record Definition(string Name, Expr Value);
