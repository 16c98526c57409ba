using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Makes the model of a problem.</summary>
internal static class Analysis
{
    /// <exception cref="EquationException">The equation is of a kind that is not solved.</exception>
    /// <exception cref="SolveException">Its data are beyond what a mesh can resolve.</exception>
    public static Model Of(Problem given, Domain domain)
    {
        List<string> free = Preparation.FreeParameters(given);
        Problem problem = Preparation.Normalise(given, free);
        Lowering lowered = new(problem, domain);
        if (Traits.Reach(lowered.Ports.Where(port => lowered.Equations.Any(row => Outputs.Closure(row, lowered.Ports)[port.Index])), domain) < 0)
        {
            domain = new(-domain.End, -domain.Start, domain.Letter, -1);
            lowered = new(Preparation.Reflect(problem), domain);
        }

        List<Port> ports = lowered.Ports;
        IntegralPort[] integrals = [.. ports.OfType<IntegralPort>()];
        Expr[] formulas = [.. lowered.Equations, .. lowered.Quantities];
        foreach (Port port in ports.Where(port => !formulas.Any(row => IsUnderCondition(port.Symbol, row))))
            CheckReads(port, domain);

        free.Add(Model.Strength);
        Symbols symbols = new(
            free,
            ports,
            integrals.Select(port => port.Reads.Length).DefaultIfEmpty().Max(),
            integrals.Select(port => KernelSurvey.MovingSwitches(port.Integrand).Count()).DefaultIfEmpty().Max());
        BreakpointSurvey breakpoints = new(formulas, ports, domain);
        Expr[] start = StartOf(lowered);
        double[] sizes = [.. start.Select((row, i) => TypicalValue(row.Bind(given.Parameters), i, domain))];
        Term?[] terms = [.. ports.Select(port => port is not IntegralPort integral ? null : new Term(
            integral,
            new KernelSurvey(integral, e => Typical(e, integral, ports, sizes, given), breakpoints, domain)
                .Shape(ports.Any(other => !other.IsUniform && integral.Integrand.DependsOn(other.Symbol))),
            symbols,
            ports))];

        Outputs Compile(Expr[] rows) => new(rows, rows.SelectMany(breakpoints.Delicate).ToHashSet(), symbols, ports);
        Outputs equations = Compile(lowered.Equations);
        return new()
        {
            Domain = domain,
            Layout = LayoutOf(breakpoints.Breakpoints, [.. formulas.SelectMany(Features.Of).Where(IsKnown)], [.. terms.OfType<Term>().Select(term => term.Shape)], domain),
            Symbols = symbols,
            Unknowns = lowered.Unknowns,
            Ports = ports,
            Terms = terms,
            Arguments = [.. ports.Select(port => port is ValuePort value ? new Lazy<Routine>(() => Offsets.Points([value.Reading.Argument], symbols.Inputs, symbols.Integrals)) : null)],
            Equations = equations,
            AsTyped = new(() => new(lowered.Equations, new HashSet<Expr>(), symbols, ports)),
            Quantities = Compile(lowered.Quantities),
            Helpers = [.. lowered.Helpers.Select(helper => Compile([helper]))],
            Start = Compile(start),
            Homotopy = new(() => Compile(HomotopyOf(lowered))),
            Traits = Traits.Of(equations, ports, terms, lowered.Unknowns.Count, lowered.Unknowns.Count(unknown => !unknown.IsHidden), breakpoints.HasUngradedPole, domain),
            FreeParameters = free,
            Parameters = [.. free.Select(name => given.Parameters.GetValueOrDefault(name, 1))],
        };
    }

    /// <summary>The row with each integral times τ, and each value at another point moved towards the value at s as τ falls.</summary>
    private static Expr Weakened(Expr row, List<Port> ports, Expr strength) =>
        row.Substitute(ports.ToDictionary(port => port.Symbol.Name, port => port is ValuePort value
            ? value.Index == value.Reading.Unknown ? port.Symbol : strength * port.Symbol + (1 - strength) * Symbols.Port(value.Reading.Unknown)
            : strength * port.Symbol));

    private static Expr[] StartOf(Lowering lowered) =>
        [.. lowered.Equations.Select((row, i) => lowered.Unknowns[i].Guess is { } guess ? Symbols.Port(i) - guess : Weakened(row, lowered.Ports, 0))];

    // H(x, τ) = G(x, τ·integrals) − (1 − τ)·G(x, 0) at the guess.
    private static Expr[] HomotopyOf(Lowering lowered)
    {
        Expr strength = Expr.Parameter(Model.Strength);
        Dictionary<string, Expr> guesses = lowered.Unknowns.Index().Where(u => u.Item.Guess is not null).ToDictionary(u => Symbols.Port(u.Index).Name, u => u.Item.Guess!);
        return [.. lowered.Equations.Select((row, i) => Weakened(row, lowered.Ports, strength)
            - (lowered.Unknowns[i].Guess is null ? 0 : (1 - strength) * Weakened(row, lowered.Ports, 0).Substitute(guesses)))];
    }

    /// <summary>The value of largest size after one Newton step from zero towards the start; 1 if that says nothing.</summary>
    private static double TypicalValue(Expr start, int unknown, Domain domain)
    {
        Expr AtZero(Expr e) => e.Substitute(e.Variables.Where(name => name != S.Name).ToDictionary(name => name, _ => Expr.Constant(0)));
        double[] points = [.. Zeros.Spread(domain.Start, domain.End, 5)];
        return new KnownFunction(-AtZero(start) / AtZero(start.Differentiate(Symbols.Port(unknown))), S)
            .Evaluate(points.Length, new EvaluationContext(), points).Where(value => double.IsFinite(value) && value != 0).DefaultIfEmpty(1).MaxBy(Math.Abs);
    }

    // Each symbol gets a value of its own, so that x(s) − x(t) does not vanish by accident.
    private static Expr Typical(Expr root, IntegralPort integral, List<Port> ports, double[] sizes, Problem given)
    {
        Dictionary<string, Expr> values = ports.ToDictionary(port => port.Symbol.Name, port => Expr.Constant((port is ValuePort value ? sizes[value.Reading.Unknown] : 1) * 0.93 / (1 + 0.07 * port.Index)));
        foreach ((int i, Reading read) in integral.Reads.Index())
            values[Read(i).Name] = sizes[read.Unknown] * 0.97 / (1 + 0.11 * i);
        return root.Substitute(values).Bind(given.Parameters.ToDictionary(parameter => parameter.Key, parameter => parameter.Value == 0 ? 0.61 : parameter.Value));
    }

    private static bool IsUnderCondition(Expr symbol, Expr root) => root.Nodes().Exists(node => node.Op == Op.Select && node.Args.Skip(1).Any(branch => branch.DependsOn(symbol)));

    // A read under a condition may leave the domain where the condition discards it; evaluation catches the rest.
    private static void CheckReads(Port port, Domain domain)
    {
        IEnumerable<Expr> places = port is not IntegralPort integral ? [port.Source[0]]
            : integral.Reads.Where((_, i) => !IsUnderCondition(Read(i), integral.Integrand))
                .SelectMany(read => new[] { integral.Lower, integral.Upper }.Select(limit => read.Argument.Substitute(T, limit)));
        if (places.Select(domain.Scan).Any(range => !double.IsNaN(range.Low) && !domain.Holds(range)))
        {
            throw new EquationException($"{domain.Show(port.Source, (port as IntegralPort)?.Letter ?? "t")} reads the unknown outside the domain. "
                + $"Give a domain that holds it, as '{domain.Letter} in [a, b]', or say with if(…) what the value is out there.");
        }
    }

    private static Layout LayoutOf(Breakpoint[] breakpoints, Expr[] data, KernelShape[] shapes, Domain domain)
    {
        double[] cuts = [.. breakpoints.Select(point => point.At)], graded = [.. breakpoints.Where(point => point.IsSingular).Select(point => point.At)];
        FeatureSearch search = new(data.Concat(shapes.SelectMany(shape => shape.Features)), S);
        bool IsApart(double edge) => !cuts.Any(cut => Math.Abs(cut - edge) <= 1e-9 * domain.Length);
        List<Cell> cells = search.Cells([.. cuts.Concat(shapes.SelectMany(shape => shape.Edges).Where(IsApart)).Distinct().Order()], graded, [], new EvaluationContext());

        // |s − t|^−α gives the solution the power 1 − α; a root in the data most often gives ½, and a pole in a corner 1.
        double[] kernels = [.. shapes.SelectMany(shape => shape.Curves).Where(curve => !curve.Moves).Select(curve => 1 - curve.Exponent).OfType<double>()];
        bool hasRoot = data.Concat(shapes.SelectMany(shape => shape.Features)).Any(feature => feature.Op is Op.Sqrt or Op.Cbrt || (feature.Op == Op.Power && !double.IsInteger(feature[1].Value)));
        return new(breakpoints, cells, kernels.Length > 0 ? kernels.Min() : hasRoot ? 0.5 : 1);
    }
}
