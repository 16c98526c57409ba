using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>Reads an equation, with its definitions, as it is typed on paper, in LaTeX or in a programming language.</summary>
    /// <param name="text">For instance <c>x(s) = 1 + int(1/(s + t + x(t)), t, 0, 1)</c>.</param>
    /// <param name="parameters">Values for names that the text uses, in place of its own definitions if it has any.</param>
    /// <exception cref="EquationException">
    /// The text is at fault, it lacks one of the parameters, or the equation is of a kind that is not solved.
    /// </exception>
    public static Equation Parse(string text, IReadOnlyDictionary<string, double>? parameters = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(TextTranslator.Translate(text, parameters));
    }

    /// <summary>Reads an equation from a file's bytes, in UTF-8, UTF-16 or Windows-1252. The stream is left open.</summary>
    /// <param name="stream">It is read to its end, or until it is too long to be an equation.</param>
    /// <param name="parameters">Values for names that the text uses, in place of its own definitions if it has any.</param>
    /// <exception cref="EquationException">The bytes are not text, or the text is at fault.</exception>
    public static Equation Parse(Stream stream, IReadOnlyDictionary<string, double>? parameters = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(TextDecoder.Read(stream), parameters);
    }

    /// <summary>The same equation with another place for Newton's method to start.</summary>
    /// <param name="text"><c>4*sin(pi*s)</c>, or <c>u(s) = …; v(s) = …</c>. It may use the equation's helpers and parameters.</param>
    /// <exception cref="EquationException">The text is at fault.</exception>
    public Equation WithGuess(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(KnownFunctions.WithGuesses(problem, text));
    }

    /// <summary>Reads known functions to set beside the unknowns, such as an exact solution.</summary>
    /// <param name="text">The same forms as <see cref="WithGuess(string)"/> takes.</param>
    /// <returns>A function for each unknown that the text gives one for, by the unknown's name.</returns>
    /// <exception cref="EquationException">The text is at fault.</exception>
    public IReadOnlyDictionary<string, Func<double, double>> ParseFunctions(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return KnownFunctions.Read(problem, text).ToDictionary(pair => pair.Key, pair => Evaluator(pair.Value));
    }

    /// <summary>
    /// The equation as it was understood, one statement a line.
    /// <see cref="Parse(string, IReadOnlyDictionary{string, double})"/> reads it again.
    /// </summary>
    public override string ToString() => Printer.Print(problem);

    private Func<double, double> Evaluator(Expr function)
    {
        KnownFunction compiled = new(function.Bind(problem.Parameters), problem.Variable);
        return point => compiled.At(point);
    }
}
