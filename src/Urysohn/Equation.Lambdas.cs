using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Urysohn.Language;

namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>x(s) = f(s) + ∫ k(s, t, x(t)) dt over [start, end].</summary>
    /// <param name="f">The free term.</param>
    /// <param name="kernel">k(s, t, u).</param>
    /// <param name="start">The left end of the domain.</param>
    /// <param name="end">The right end of the domain.</param>
    /// <remarks>
    /// The lambdas are read, not run: arithmetic, conditionals and the methods of <see cref="Math"/> and <see cref="double"/>
    /// are treated as they are in text, and captured variables are read once, now. Any other method or delegate is called
    /// one value at a time, from several threads, and is taken to be smooth; if it is not, use an <see cref="OpaqueKernel"/>.
    /// </remarks>
    /// <exception cref="EquationException">The interval is empty, or a lambda holds something that is not mathematics.</exception>
    public static Equation Fredholm(
        Expression<Func<double, double>> f, Expression<Func<double, double, double, double>> kernel, double start, double end) =>
        new(LambdaTranslator.Urysohn(NotNull(f), NotNull(kernel), start, end, isVolterra: false));

    /// <inheritdoc cref="Fredholm(Expression{Func{double, double}}, Expression{Func{double, double, double, double}}, double, double)"/>
    public static Equation Fredholm(Expression<Func<double, double>> f, OpaqueKernel kernel, double start, double end) =>
        Fredholm(f, AsLambda(NotNull(kernel)), start, end);

    /// <summary>x(s) = f(s) + ∫ k(s, t, x(t)) dt over [start, s], for s up to <paramref name="end"/>.</summary>
    /// <inheritdoc cref="Fredholm(Expression{Func{double, double}}, Expression{Func{double, double, double, double}}, double, double)"/>
    public static Equation Volterra(
        Expression<Func<double, double>> f, Expression<Func<double, double, double, double>> kernel, double start, double end) =>
        new(LambdaTranslator.Urysohn(NotNull(f), NotNull(kernel), start, end, isVolterra: true));

    /// <inheritdoc cref="Volterra(Expression{Func{double, double}}, Expression{Func{double, double, double, double}}, double, double)"/>
    public static Equation Volterra(Expression<Func<double, double>> f, OpaqueKernel kernel, double start, double end) =>
        Volterra(f, AsLambda(NotNull(kernel)), start, end);

    /// <summary>Any equation of the second kind, or a system with one equation for each <see cref="Unknown"/>.</summary>
    /// <param name="start">The left end of the domain.</param>
    /// <param name="end">The right end of the domain.</param>
    /// <param name="equations">
    /// Each of the form <c>s => h[s] == 1 + s * h[s] * Equation.Integral(t => h[t] / (s + t), 0, 1) / 4</c>.
    /// </param>
    /// <remarks>The lambdas are read, not run, as those of <c>Fredholm</c> are.</remarks>
    /// <exception cref="EquationException">
    /// The equations are of a kind that is not solved, or hold something that is not mathematics.
    /// </exception>
    public static Equation Of(double start, double end, params Expression<Func<double, bool>>[] equations) =>
        new(LambdaTranslator.General([.. NotNull(equations).Select(equation => NotNull(equation))], start, end));

    /// <summary>Marks an integral in the lambda of an equation.</summary>
    /// <exception cref="InvalidOperationException">It was run, and not read from an expression tree.</exception>
    public static double Integral(Func<double, double> integrand, double lower, double upper) =>
        throw new InvalidOperationException("Equation.Integral only marks an integral. Write it in the equation's own lambda.");

    /// <summary>
    /// Marks a number in the lambda of an equation as one of its <see cref="Parameters"/>, which can be changed or swept.
    /// </summary>
    /// <returns>The value.</returns>
    public static double Parameter(string name, double value) => value;

    /// <summary>The same equation with another place for Newton's method to start.</summary>
    /// <param name="guess">A known function.</param>
    /// <param name="unknown">The unknown that it is for; the first, if none is named.</param>
    /// <exception cref="EquationException">There is no such unknown, or the lambda is not a known function.</exception>
    public Equation WithGuess(Expression<Func<double, double>> guess, string? unknown = null) =>
        new(LambdaTranslator.WithGuess(problem, NotNull(guess), unknown ?? Unknowns[0]));

    private static Expression<Func<double, double, double, double>> AsLambda(OpaqueKernel kernel) => (s, t, u) => kernel[s, t, u];

    private static T NotNull<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);
}
