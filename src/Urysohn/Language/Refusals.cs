namespace Urysohn.Language;

/// <summary>The kinds of equation that are recognised and not solved, in the words that refuse them.</summary>
internal static class Refusals
{
    public const string Derivative =
        "derivatives and integro-differential equations are not supported. "
        + "Integrate the equation to remove a derivative of the unknown, and write out that of a known function.";

    public const string Infinite =
        "infinite intervals are not supported. "
        + "Cut the interval off where the integrand is negligible, or map it to a finite one by a change of variable.";

    public const string Complex =
        "complex values are not supported. Write the real and imaginary parts as a system of two equations.";

    public const string PrincipalValue =
        "principal values of Cauchy kernels are not supported; the kernel must be integrable.";

    public const string FirstKind =
        "this is a first-kind equation: its unknown does not stand outside an integral. "
        + "Only the second kind is solved; regularise it, or differentiate a Volterra equation.";

    public const string SeveralDimensions =
        "equations in several dimensions are not supported: an unknown has one argument, and an integral one variable.";

    public const string FunctionBody =
        "a function is one expression, not a block of statements. Write it as 'k(s, t) = …', with 'if(condition, a, b)' for its branches.";

    public const string Series =
        "sums and products over an index are not supported; write the terms out.";
}
