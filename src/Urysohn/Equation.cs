using Urysohn.Expressions;

namespace Urysohn;

/// <summary>An integral equation of the second kind, or a system of them. It is immutable, and safe across threads.</summary>
public sealed partial class Equation
{
    private readonly Problem problem;

    private Equation(Problem problem) => this.problem = problem;

    /// <summary>The name of the independent variable.</summary>
    public string Variable => problem.Variable.Name;

    /// <summary>The left end of the domain.</summary>
    public double Start => problem.Start.Bind(problem.Parameters).Value;

    /// <summary>The right end of the domain.</summary>
    public double End => problem.End.Bind(problem.Parameters).Value;

    /// <summary>The names of the unknown functions.</summary>
    public IReadOnlyList<string> Unknowns => [.. problem.Unknowns.Where(unknown => !unknown.IsHidden).Select(unknown => unknown.Name)];

    /// <summary>The names of the helper functions of one argument that depend on an unknown. A solution evaluates them too.</summary>
    public IReadOnlyList<string> Helpers => [.. problem.Helpers.Select(helper => helper.Name)];

    /// <summary>The names of the scalars that depend on an unknown.</summary>
    public IReadOnlyList<string> Quantities => [.. problem.Quantities.Select(quantity => quantity.Name)];

    /// <summary>The value of each parameter.</summary>
    public IReadOnlyDictionary<string, double> Parameters => problem.Parameters;

    /// <summary>The kind of equation in words, such as "nonlinear Volterra equation, weakly singular kernel".</summary>
    public string Kind => problem.Unknowns.Length > 1 ? "system" : "equation";

    /// <summary>The same equation with another value for one of its <see cref="Parameters"/>.</summary>
    /// <exception cref="EquationException">There is no such parameter, or the value leaves the equation without meaning.</exception>
    public Equation WithParameter(string name, double value) => new(problem with { Parameters = problem.Parameters.SetItem(name, value) });
}
