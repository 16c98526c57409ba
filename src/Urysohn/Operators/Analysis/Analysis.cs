using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Makes the model of a problem: lowers it to ports, surveys its data and kernels, and lays out its domain.</summary>
internal static class Analysis
{
    /// <summary>An edge within this share of the domain from a breakpoint would only make a sliver.</summary>
    private const double Sliver = 1e-9;

    /// <exception cref="EquationException">The equation is of a kind that is not solved.</exception>
    /// <exception cref="SolveException">Its data are beyond what a mesh can resolve.</exception>
    public static Model Of(Problem given, Domain domain)
    {
        List<string> free = Preparation.FreeParameters(given);
        Problem problem = Preparation.Normalise(given, free);
        free.Add(Model.Strength);

        Lowering lowered = new(problem, domain);
        if (ReadsOnlyTheFuture(lowered, domain))
        {
            domain = new(-domain.End, -domain.Start, domain.Letter, Direction: -1);
            lowered = new(Preparation.Reflect(problem), domain);
        }

        List<Port> ports = lowered.Ports;
        Expr[] formulas = [.. lowered.Equations, .. lowered.Quantities];
        CheckReads(formulas, ports, domain);

        Symbols symbols = SymbolsOf(free, ports);
        BreakpointSurvey breakpoints = new(formulas, ports, domain);
        Expr[] start = StartingEquations.Start(lowered);
        TypicalValues typical = new(start, ports, given, domain);

        Term TermOf(IntegralPort integral)
        {
            bool usesPortsOfTarget = ports.Any(other => !other.IsUniform && integral.Integrand.DependsOn(other.Symbol));
            KernelSurvey survey = new(integral, part => typical.PutInto(part, integral), breakpoints, domain);
            return new(integral, survey.Shape(usesPortsOfTarget), symbols, ports);
        }

        Lazy<Routine> ArgumentOf(ValuePort value) => new(() => Offsets.Points([value.Reading.Argument], symbols.Inputs, symbols.Integrals));

        Outputs Compile(Expr[] rows) => new(rows, rows.SelectMany(breakpoints.Delicate).ToHashSet(), symbols, ports);

        Term?[] terms = [.. ports.Select(port => port is IntegralPort integral ? TermOf(integral) : null)];
        Outputs equations = Compile(lowered.Equations);
        return new()
        {
            Domain = domain,
            Layout = LayoutOf(breakpoints.Breakpoints, formulas, [.. terms.OfType<Term>().Select(term => term.Shape)], domain),
            Symbols = symbols,
            Unknowns = lowered.Unknowns,
            Ports = ports,
            Terms = terms,
            Arguments = [.. ports.Select(port => port is ValuePort value ? ArgumentOf(value) : null)],
            Equations = equations,
            AsTyped = new(() => new(lowered.Equations, new HashSet<Expr>(), symbols, ports)),
            Quantities = Compile(lowered.Quantities),
            Helpers = [.. lowered.Helpers.Select(helper => Compile([helper]))],
            Start = Compile(start),
            Homotopy = new(() => Compile(StartingEquations.Homotopy(lowered))),
            Traits = Traits.Of(equations, lowered, terms, breakpoints.HasUngradedPole, domain),
            FreeParameters = free,
            Parameters = [.. free.Select(name => given.Parameters.GetValueOrDefault(name, 1))],
        };
    }

    private static bool ReadsOnlyTheFuture(Lowering lowered, Domain domain)
    {
        bool IsUsed(Port port) => lowered.Equations.Any(row => Outputs.Closure(row, lowered.Ports)[port.Index]);
        return Traits.Reach(lowered.Ports.Where(IsUsed), domain) < 0;
    }

    private static Symbols SymbolsOf(List<string> parameters, List<Port> ports)
    {
        int Most(Func<IntegralPort, int> count) => ports.OfType<IntegralPort>().Select(count).DefaultIfEmpty().Max();
        return new(parameters, ports, Most(port => port.Reads.Length), Most(port => KernelSurvey.MovingSwitches(port.Integrand).Count()));
    }

    // A read under a condition may leave the domain where the condition discards it; evaluation catches the rest.
    private static void CheckReads(Expr[] formulas, List<Port> ports, Domain domain)
    {
        foreach (Port port in ports.Where(port => !formulas.Any(row => IsUnderCondition(port.Symbol, row))))
        {
            if (PlacesRead(port).Select(domain.Scan).Any(range => !double.IsNaN(range.Low) && !domain.Holds(range)))
            {
                string shown = domain.Show(port.Source, (port as IntegralPort)?.Letter ?? "t");
                throw new EquationException($"{shown} reads the unknown outside the domain. "
                    + $"Give a domain that holds it, as '{domain.Letter} in [a, b]', or say with if(…) what the value is out there.");
            }
        }
    }

    /// <summary>Where a port reads an unknown under no condition, as functions of s. An integral is tried at its limits.</summary>
    private static IEnumerable<Expr> PlacesRead(Port port) => port is not IntegralPort integral
        ? [port.Source[0]]
        : integral.Reads
            .Where((_, i) => !IsUnderCondition(Read(i), integral.Integrand))
            .SelectMany(read => integral.AtLimits(read.Argument));

    private static bool IsUnderCondition(Expr symbol, Expr root) =>
        root.Nodes().Exists(node => node.Op == Op.Select && node.Args.Skip(1).Any(branch => branch.DependsOn(symbol)));

    private static Layout LayoutOf(Breakpoint[] breakpoints, Expr[] formulas, KernelShape[] shapes, Domain domain)
    {
        Expr[] features = [.. formulas.SelectMany(Features.Of).Where(IsKnown), .. shapes.SelectMany(shape => shape.Features)];
        double[] breaks = [.. breakpoints.Select(point => point.At)];
        double[] graded = [.. breakpoints.Where(point => point.IsSingular).Select(point => point.At)];

        bool IsApart(double edge) => !breaks.Any(at => Math.Abs(at - edge) <= Sliver * domain.Length);
        double[] cuts = [.. breaks.Concat(shapes.SelectMany(shape => shape.Edges).Where(IsApart)).Distinct().Order()];
        List<Cell> cells = new FeatureSearch(features, S).Cells(cuts, graded, [], new EvaluationContext());
        return new(breakpoints, cells, LikelyExponent(features, shapes));
    }

    // |s − t|^−α gives the solution the power 1 − α; a root in the data most often gives ½, and a pole in a corner 1.
    private static double LikelyExponent(Expr[] features, KernelShape[] shapes)
    {
        static bool IsRoot(Expr y) => y.Op is Op.Sqrt or Op.Cbrt || (y.Op == Op.Power && !double.IsInteger(y[1].Value));
        double? ofKernels = shapes.SelectMany(shape => shape.Curves).Where(curve => !curve.Moves).Min(curve => 1 - curve.Exponent);
        return ofKernels ?? (features.Any(IsRoot) ? 0.5 : 1);
    }
}
