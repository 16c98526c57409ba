namespace Urysohn.Benchmarks;

/// <summary>Bratu's bifurcation diagram, round the fold and back to λ = 1, in units of one solve at that last point.</summary>
internal static class Diagram
{
    public const string Name = "diagram";

    private const string Bratu = "lambda = 1; x(s) = lambda*int(min(s,t)*(1 - max(s,t))*exp(x(t)), t, 0, 1)";
    private const double Fold = 3.513830719125161, MostSolves = 200;

    public static void Run(Report report)
    {
        if (!report.Wants(Name))
            return;
        Console.WriteLine("\nBratu's diagram from λ = 1, round the fold and back, against one solve at its last point");
        report.Attempt(Name, () =>
        {
            (Equation lower, Equation upper) = (Equation.Parse(Bratu), Equation.Parse(Bratu + "; guess x(s) = 4*sin(pi*s)"));
            Branch branch = lower.Sweep("lambda", 1, 4);
            double difference = branch.Points[^1].Solution.Evaluate(0.5) - upper.Solve().Evaluate(0.5);
            if (branch.Folds is not [var fold] || !(Math.Abs(fold.Parameter - Fold) <= 1e-8 && Math.Abs(difference) <= 1e-9))
                throw new BenchmarkException("the branch does not pass the fold and end at the upper solution");

            (double sweep, double solve) = (Timing.WarmMedian(() => lower.Sweep("lambda", 1, 4)), Timing.WarmMedian(() => upper.Solve()));
            Console.WriteLine($"{Name,-15} {branch.Points.Count} points in {Report.Time(sweep)}, one solve in {Report.Time(solve)}  {Report.AtMost(sweep / solve, MostSolves)}");
        });
    }
}
