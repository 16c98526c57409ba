using System.Numerics;
using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// Finds where other branches cross an arc. There the bordered Jacobian J(τ) is singular, so I − J(1)⁻¹J(τ) has the eigenvalue 1.
/// Each real eigenvalue above 1 at τ = 0 thus marks a crossing. The sign of a determinant would miss two in one step, and the
/// double ones that symmetry brings.
/// </summary>
internal sealed class Crossings
{
    /// <summary>No point at a crossing can be solved. It is interpolated between stations this far to each side.</summary>
    private const double Clearance = 5e-4;

    /// <summary>Only a corner cuts a step below this, and the Jacobian jumps there without being singular.</summary>
    private const double Shortest = 2e-5;

    /// <summary>A mesh is not refined beyond this for crossings of which there is no sign yet.</summary>
    private const int MostNodesOnSuspicion = 256;

    private readonly Arc arc;
    private readonly double[] eigenvalues;

    public Crossings(Arc arc)
    {
        this.arc = arc;

        // An equation that reads only the past has one solution near any other.
        bool isSmooth = arc.To.Linearised is not null && arc.Length > Shortest && arc.From.Chart.Fits(arc.Chart.Model);
        eigenvalues = isSmooth && !arc.Chart.Model.Traits.IsCausal && arc.From.Landmark != Landmark.Crossing ? Eigenvalues(0) : [];
    }

    public int Count => eigenvalues.Count(value => value > 1);

    /// <summary>How far beyond the arc the next crossing seems to lie, in lengths of the arc.</summary>
    public double Ahead => eigenvalues is [.., < 0 and var least] ? -1 / least : double.PositiveInfinity;

    /// <summary>
    /// Whether a finer mesh has the same crossings. The mesh is made for the solution, which for x ≡ 0 asks nothing of it,
    /// and a mode that it does not resolve crosses in the wrong place, or not at all.
    /// </summary>
    public bool AreResolved()
    {
        if (Count == 0)
            return eigenvalues.Length == 0 || arc.Chart.Mesh.Size >= MostNodesOnSuspicion || !(GainOfFinestMode() > 0.25);
        Mesh mesh = Meshes.Halved(arc.Chart.Mesh);
        NystromIterate end = arc.To.Linearised!.Value.At.System.On(mesh).Evaluate(Nystrom.Carry(arc.To.Vector, arc.Chart.Mesh, mesh));
        double[] finer = Eigenvalues(0, (end, end.Linearise()));

        // A crossing lies at τ ≈ 1 − 1/eigenvalue.
        bool Coincide(double a, double b) => Math.Abs(1 / a - 1 / b) * arc.Length <= 1e-7;
        bool AreAmong(double[] some, double[] all) => some.Where(value => value > 1).All(value => all.Any(other => Coincide(value, other)));
        return AreAmong(eigenvalues, finer) && AreAmong(finer, eigenvalues);
    }

    /// <summary>Each crossing with its τ, and whether the parameter turns back there, as it does along the prongs of a pitchfork.</summary>
    /// <exception cref="SolveException">The branch is not where the arc has it: the step has jumped a gap between two branches.</exception>
    public List<(double Tau, Station Station, bool Turns)> Locate(Corrector corrector)
    {
        List<(double Tau, Station Station, bool Turns)> found = [];
        foreach (double tau in Places())
        {
            double reach = Math.Min(Clearance / arc.Length, 0.5);
            Arc across = new(Beside(tau - reach, reach, corrector), Beside(tau + reach, reach, corrector), arc.Metric);

            // The short arc, on its finer mesh, is the more exact. It may hold the neighbours of this crossing too.
            double place = new Crossings(across).Places().DefaultIfEmpty(double.NaN).MinBy(other => Math.Abs(other - 0.5));
            if (double.IsNaN(place))
            {
                throw new SolveException(
                    FailureReason.Singular,
                    $"the linearised equation is nearly singular there, and the branch cannot be told from another.");
            }

            // The coarser mesh may have split a double crossing.
            Station station = Between(across, place, corrector);
            if (found is not [.., (_, var last, _)] || arc.Metric.Distance(last, station) > 1e-8)
                found.Add((tau, station, Folds.LieBetween(across.From, across.To, arc.Metric)));
        }

        return found;
    }

    /// <summary>The cubic's error is far below its distance from the chord, which therefore joins the bounds of the ends.</summary>
    private static Station Between(Arc arc, double tau, Corrector corrector)
    {
        (double[] vector, Result before, Result after) = (arc.At(tau), arc.From.Result, arc.To.Result);
        Result result = corrector.Interpolated(arc.Chart, vector, after);
        double[] gaps = new Blocks(arc.To.Sizes.Length, arc.Chart.Mesh.Size).Sizes(vector.Plus(-1, arc.Chord(tau)).AsSpan(..^1));
        double Gap(double value, int q) => Math.Abs(value - double.Lerp(before.Quantities[q], after.Quantities[q], tau));
        result = result with
        {
            Bounds = [.. gaps.Select((gap, u) => gap + before.Bounds[u] + after.Bounds[u])],
            QuantityBounds =
                [.. result.Quantities.Select((value, q) => Gap(value, q) + before.QuantityBounds[q] + after.QuantityBounds[q])],
        };
        return new(arc.Chart, vector, arc.TangentAt(tau), result, arc.To.Sizes) { Landmark = Landmark.Crossing };
    }

    /// <summary>
    /// A station close to a crossing, where errors are magnified: to the tolerance if that can be, and else to a looser one.
    /// </summary>
    private Station Beside(double tau, double reach, Corrector corrector)
    {
        double distance = reach * arc.Length / 4 + 4 * corrector.Tolerance;
        Guess guess = Guess.Within(distance, arc.Metric, arc.Chart, arc.At(tau)) with { LeastNodes = arc.Chart.Mesh.Size + 1 };
        double[] normal = arc.Metric.Normal(arc.TangentAt(tau));
        try
        {
            return corrector.OnPlane(guess, normal, Math.Min(corrector.Tolerance, 1e-9));
        }
        catch (SolveException)
        {
            return corrector.OnPlane(guess, normal, Math.Max(corrector.Tolerance, 1e-7));
        }
    }

    /// <summary>
    /// Rayleigh's quotient of T′ for a zigzag over the nodes. A mode crosses at 1, so near that the mesh has none to spare.
    /// </summary>
    private double GainOfFinestMode()
    {
        (NystromIterate end, Mesh mesh) = (arc.To.Linearised!.Value.At, arc.Chart.Mesh);
        return Enumerable.Range(0, arc.To.Sizes.Length).Max(u =>
        {
            double[] zigzag = [.. end.Vector.Select((_, i) => i / mesh.Size == u ? 1 - 2.0 * (i % 2) : 0)];
            double[] image = end.Pointwise(end.Apply(zigzag));
            int first = u * mesh.Size;
            return 1 - mesh.Weights.Select((weight, i) => weight * zigzag[first + i] * image[first + i]).Sum() / mesh.Weights.Sum();
        });
    }

    /// <summary>
    /// The τ at which the largest eigenvalue passes 1, then the second, and so on. One that leaves the real axis instead marks
    /// nothing.
    /// </summary>
    private IEnumerable<double> Places()
    {
        for (int k = Count - 1; k >= 0; k--)
        {
            (double tau, double excess) = (double.NaN, double.NaN);
            double Excess(double at) => Math.Abs(at - tau) < 1e-10 ? 0 : excess = Eigenvalues(tau = at).ElementAtOrDefault(k) - 1;
            double root = Roots.Bracketed(Excess, 0, 1, eigenvalues[k] - 1, -1);
            if (Math.Abs(excess) < 1e-3)
                yield return root;
        }
    }

    /// <summary>The distinct real eigenvalues of I − J(1)⁻¹J(τ), from the largest down.</summary>
    private double[] Eigenvalues(double tau, (NystromIterate, Inverse)? linearised = null)
    {
        (NystromIterate end, Inverse inverse) = linearised ?? arc.To.Linearised!.Value;
        NystromIterate at = end.System.Evaluate(Nystrom.Carry(arc.At(tau), arc.Chart.Mesh, end.System.Mesh));
        Blocks blocks = end.System.Blocks;
        double[] scales = [.. arc.To.Sizes, arc.Metric.Span];
        double[] Map(double[] v) => inverse(at.Apply(blocks.Scaled(v, scales, 1)), 1e-10) is { } back
            ? v.Plus(-1, blocks.Scaled(back, scales, -1))
            : new double[v.Length];

        Complex[] values = Arnoldi.Eigenvalues(Map, blocks.Size, 5);
        if (values.Length == 5 && values.Any(value => value.Real > 0.6 || value.Magnitude > 2))
            values = Arnoldi.Eigenvalues(Map, blocks.Size, 24);
        static bool IsReal(Complex value) => Math.Abs(value.Imaginary) <= 1e-6 * value.Magnitude;
        double[] real = [.. values.Where(IsReal).Select(value => value.Real).OrderDescending()];
        return [.. real.Where((value, i) => i == 0 || real[i - 1] - value > 1e-6 * Math.Abs(value))];
    }
}
