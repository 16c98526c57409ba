namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>Reads an equation from text.</summary>
    public static Equation Parse(string text, IReadOnlyDictionary<string, double>? parameters = null) => throw NoGrammar();

    /// <summary>Reads an equation from bytes.</summary>
    public static Equation Parse(Stream stream, IReadOnlyDictionary<string, double>? parameters = null) => throw NoGrammar();

    /// <summary>The same equation with another place for Newton's method to start.</summary>
    public Equation WithGuess(string text) => problem.Unknowns.IsEmpty ? this : throw NoGrammar();

    /// <summary>Reads known functions of the variable, keyed by unknown.</summary>
    public IReadOnlyDictionary<string, Func<double, double>> ParseFunctions(string text) =>
        problem.Unknowns.IsEmpty ? new Dictionary<string, Func<double, double>>() : throw NoGrammar();

    private static EquationException NoGrammar() => new("there is no grammar yet.");
}
