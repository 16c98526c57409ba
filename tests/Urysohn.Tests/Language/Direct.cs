using Urysohn.Expressions;

namespace Urysohn.Tests.Language;

/// <summary>Evaluates a graph by plain recursion, with no part of the solver, to check what the front end built.</summary>
internal static class Direct
{
    /// <summary>The largest residual of the equations at some points inside the domain, for the given unknowns.</summary>
    public static double Residual(Problem problem, params Func<double, double>[] solution)
    {
        var unknowns = problem.Unknowns.Select(unknown => unknown.Name).Zip(solution).ToDictionary();
        (double a, double b) = (problem.Start.Bind(problem.Parameters).Value, problem.End.Bind(problem.Parameters).Value);
        return problem.Unknowns.SelectMany(_ => new[] { 0.13, 0.42, 0.77 }, (unknown, share) =>
        {
            double s = a + share * (b - a);
            return Math.Abs(Value(unknown.Residual.Bind(problem.Parameters), new() { [problem.Variable.Name] = s }, s));
        }).Aggregate(Math.Max);

        double Value(Expr node, Dictionary<string, double> variables, double s)
        {
            double Argument(int i) => Value(node[i], variables, s);
            double Integrand(double t) => Value(node[0], new(variables) { [node.Name] = t }, s);
            return node.Op switch
            {
                Op.Constant => node.Value,
                Op.Variable => variables[node.Name],
                Op.Unknown => unknowns[node.Name](Argument(0)),
                Op.Call => node.Function.Evaluate([.. node.Args.Select((_, i) => Argument(i))], new()),
                Op.Select => Argument(Argument(0) != 0 ? 1 : 2),
                Op.Integral => new[] { Argument(1), s, 0.5, Argument(2) }.Select(cut => Math.Clamp(cut, Argument(1), Argument(2))).Order().ToArray() is var cuts
                    ? cuts.Zip(cuts.Skip(1), (from, to) => TanhSinh(Integrand, from, to)).Sum()
                    : 0,
                _ => Scalar.Apply(node.Op, Argument(0), node.Args.Length > 1 ? Argument(1) : 0),
            };
        }
    }

    /// <summary>Good to about 1e-7 for an inverse square root at an end, where the nodes run out of digits, and to rounding otherwise.</summary>
    private static double TanhSinh(Func<double, double> f, double a, double b) => Enumerable.Range(-56, 113).Select(k => k / 16.0).Sum(x =>
    {
        double y = Math.PI / 2 * Math.Sinh(x), t = a + (b - a) / (1 + Math.Exp(-2 * y));
        return t > a && t < b ? f(t) * (b - a) * Math.PI / 64 * Math.Cosh(x) / Math.Pow(Math.Cosh(y), 2) : 0;
    });
}
