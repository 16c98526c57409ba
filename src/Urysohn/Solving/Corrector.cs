using Urysohn.Methods;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Turns a guess at a point of a branch into a station: Newton on the guess's mesh, then refinement to the tolerance.</summary>
/// <param name="modelAt">The model for a value of the parameter.</param>
/// <param name="options">The tolerance and the threads.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Corrector(Func<double, Model> modelAt, SweepOptions options, CancellationToken cancellation)
{
    private Workspace? workspace;
    private long earlierWork;

    public double Tolerance => options.Tolerance;

    /// <summary>How far the parameter has ranged. Its error is measured against this or its own size, whichever is larger.</summary>
    public double Extent { get; set; }

    /// <summary>The work of all stations so far, in kernel values.</summary>
    public long Work => earlierWork + (workspace?.Context.Work ?? 0);

    /// <summary>How often a point on the branch was found, and could not be refined. A shorter step seldom mends that.</summary>
    public int Setbacks { get; private set; }

    /// <summary>The fewest nodes that a mesh may have. A solution may need fewer than the modes that branch off it.</summary>
    public int LeastNodes { get; set; }

    public double ScaleAt(double parameter) => Math.Max(Math.Abs(parameter), Extent);

    /// <summary>The station that the equation's own guess leads to, heading for larger or smaller values.</summary>
    /// <exception cref="SolveException">The equation was not solved.</exception>
    public Station First(double parameter, int heading) =>
        Fixed(new Refinement(Tolerance).Solve(modelAt(parameter), Renewed(Tolerance)), parameter, heading);

    /// <summary>The station on the plane through the guess. The bordered system stays regular at a fold.</summary>
    /// <exception cref="SolveException">There is none within reach.</exception>
    public Station OnPlane(Guess guess, double[] normal, double tolerance, bool coarsens = false)
    {
        Nystrom Bordered(Chart chart, double[] vector)
        {
            (double[] direction, double[] through) = (guess.Chart.Carry(normal, chart), guess.Chart.Carry(guess.Vector, chart));
            return new(chart.Model, chart.Mesh, workspace!, new(modelAt, ScaleAt(vector[^1]), chart.Mesh, direction, through));
        }

        Assessment assessment = Solve(guess, tolerance, coarsens, Bordered);
        Station station = StationOf(assessment, assessment.Solved.Root, []) with { ParameterBound = assessment.Bounds[^1] };
        return WithTangent(station, assessment.System)
            ?? throw new SolveException(FailureReason.Singular, $"the branch has no one direction there.");
    }

    /// <summary>The station at the very value of the parameter that the guess has.</summary>
    /// <param name="guess">The guess.</param>
    /// <param name="heading">The sign of the tangent's last entry, or 0 if no tangent is needed.</param>
    /// <exception cref="SolveException">There is none within reach.</exception>
    public Station AtValue(Guess guess, int heading) =>
        Fixed(Solve(guess, Tolerance, false, (chart, _) => new(chart.Model, chart.Mesh, workspace!)), guess.Vector[^1], heading);

    /// <summary>A solution that is known without solving: its quantities are evaluated, and its bounds are the caller's.</summary>
    public Result Interpolated(Chart chart, double[] vector, Result like)
    {
        (Model model, Mesh mesh) = chart.For(modelAt(vector[^1]), Tolerance);
        Approximation answer = Approximation.Interpolant(mesh, chart.Carry(vector, new(model, mesh))[..^1]);
        return like with { Model = model, Answer = answer, Quantities = Comparison.QuantitiesOf(answer, model, Renewed(Tolerance)) };
    }

    private static Chart ChartOf(Assessment assessment) => new(assessment.System.Model, assessment.System.Mesh);

    private static Station StationOf(Assessment assessment, double[] vector, double[] tangent) =>
        new(ChartOf(assessment), vector, tangent, Result.Of(assessment), assessment.Scales[..assessment.System.Blocks.Unknowns]);

    /// <summary>The tangent keeps the equations, and moves the plane on by one.</summary>
    private static Station? WithTangent(Station station, Nystrom bordered)
    {
        NystromIterate at = bordered.Evaluate(station.Vector);
        Inverse inverse = at.Linearise();
        return inverse(Along(station.Vector.Length, 1), 1e-10) is { } tangent
            ? station with { Tangent = tangent, Linearised = (at, inverse) }
            : null;
    }

    private static double[] Along(int size, double parameter) => [.. new double[size - 1], parameter];

    private Station Fixed(Assessment assessment, double parameter, int heading)
    {
        double[] vector = [.. assessment.Solved.Root, parameter];
        Station station = StationOf(assessment, vector, Along(vector.Length, heading));
        if (heading == 0)
            return station;

        // Where the equation has no derivative by the parameter, the way on is along the parameter alone.
        (Model model, Mesh mesh) = station.Chart;
        Border border = new(modelAt, ScaleAt(parameter), mesh, Along(vector.Length, heading / ScaleAt(parameter)), vector);
        return WithTangent(station, new(model, mesh, workspace!, border)) ?? station;
    }

    private Assessment Solve(Guess guess, double tolerance, bool coarsens, Func<Chart, double[], Nystrom> systemOn)
    {
        Refinement refinement = new(tolerance);
        Newton newton = refinement.Newton with { MostJacobians = 8, LeastDamping = 0.4 };
        Renewed(tolerance);
        (Nystrom System, NewtonResult Result) On(Chart chart, double[] vector)
        {
            Nystrom system = systemOn(chart, vector);
            return (system, newton.Solve(system, system.Border is null ? vector[..^1] : vector, workspace!));
        }

        double[] WithParameter(Nystrom system, double[] root) => system.Border is null ? [.. root, guess.Vector[^1]] : root;
        bool IsNear(Chart chart, double[] vector) => guess.Admits(chart.Carry(vector, guess.Chart));

        int least = Math.Max(LeastNodes, guess.LeastNodes);
        Chart chart = guess.Chart.For(modelAt(guess.Vector[^1]), tolerance).WithAtLeast(least);
        (Nystrom system, NewtonResult result) = On(chart, guess.Chart.Carry(guess.Vector, chart));
        if (!result.Converged || !IsNear(chart, WithParameter(system, result.Root)))
            throw result.Failure == FailureReason.NotFinite ? Diagnosis.NotFinite(result.Last.Snapshot) : Strayed();

        // Refinement never coarsens, and only a first mesh is sure to see the features of a model that was analysed anew.
        double[] root = WithParameter(system, result.Root);
        if (coarsens || !ReferenceEquals(chart.Model.Layout, guess.Chart.Model.Layout))
        {
            Model model = modelAt(root[^1]);
            Chart coarsest = new Chart(model, FirstMesh.For(model, tolerance)).WithAtLeast(least);
            for (Chart first = coarsest; ; first = first.WithAtLeast(first.Mesh.Size + 1))
            {
                (Nystrom afresh, NewtonResult again) = On(first, chart.Carry(root, first));
                if (again.Converged && IsNear(first, WithParameter(afresh, again.Root)))
                    (system, result) = (afresh, again);
                if (system == afresh || 2 * first.Mesh.Size > chart.Mesh.Size)
                    break;
            }
        }

        Assessment assessment = Refined(refinement, system, result);
        return IsNear(ChartOf(assessment), WithParameter(system, assessment.Solved.Root)) ? assessment : throw Strayed();
    }

    private Assessment Refined(Refinement refinement, Nystrom system, NewtonResult result)
    {
        try
        {
            return refinement.Refine(system, result);
        }
        catch (SolveException exception)
        {
            Setbacks++;
            if (exception.Failure.Reason != FailureReason.NotConverged)
                throw;
            throw new SolveException(
                FailureReason.NotConverged,
                $"the next point was found, but Newton's method loses it on a finer mesh. Try a looser tolerance.");
        }
    }

    private static SolveException Strayed() => new(
        FailureReason.NotConverged,
        $"Newton's method finds no solution just beyond, however short the step. The branch may end there, or jump.");

    /// <summary>The limit on work holds for each station by itself.</summary>
    private Workspace Renewed(double tolerance)
    {
        earlierWork = Work;
        return workspace = Solver.WorkspaceFor(tolerance, options.MaxThreads, cancellation);
    }
}
