using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>T(x) at some targets, with its derivative.</summary>
internal sealed record Image(double[] Values, Snapshot Snapshot)
{
    /// <summary>T′(x)·δx = −G_v⁻¹·G_x·δx.</summary>
    public double[] Derivative(double[] dx)
    {
        double[] change = Snapshot.Jacobian.Pointwise.Apply(Snapshot.Jacobian.Apply(dx));
        Elementwise.Affine(change, -1, 0, change);
        return change;
    }

    public double[] Noise => Snapshot.Jacobian.Pointwise.Apply(Snapshot.Noise, bySize: true);
}

/// <summary>The map T of x = T(x): at each target s it solves G(s, v, integrals of x) = 0 for v.</summary>
internal sealed class FixedPointMap(Discretisation equations)
{
    private const int MostSteps = 100;

    public FixedPointMap(Model model, Mesh mesh, PointSet targets, Workspace workspace)
        : this(new Discretisation(model, model.Equations, mesh, targets, workspace))
    {
    }

    public Image Apply(double[] x) => equations.Outputs.IsExplicit
        ? Apply(x, new double[equations.Outputs.Rows.Length * equations.Targets.Count])
        : Apply(x, equations.Mesh.Read(x, equations.Targets));

    /// <summary>Newton's method at each target by itself, from <paramref name="v"/>. Where it fails the value is NaN.</summary>
    public Image Apply(double[] x, double[] v)
    {
        Snapshot at = equations.Evaluate(x, v);
        double[] step = at.Jacobian.Pointwise.Apply(at.Values);
        for (int k = 0; k < MostSteps && !equations.Outputs.IsExplicit && !IsSettled(at, step, v); k++)
        {
            double[] trial = v.Plus(-1, step);
            Snapshot next = equations.Evaluate(x, trial);
            if (!Shorten(step, at.Jacobian.Pointwise.Apply(next.Values), v, at.Count))
                (v, at, step) = (trial, next, next.Jacobian.Pointwise.Apply(next.Values));
        }

        double[] values = v.Plus(-1, step);
        if (equations.Outputs.IsExplicit ? at.Jacobian.Pointwise.IsSingular : !IsSettled(at, at.Jacobian.Pointwise.Apply(at.Values), v))
            Array.Fill(values, double.NaN);
        return new(values, at);
    }

    // The step that is still to be taken squares this error.
    private static bool IsSettled(Snapshot at, double[] step, double[] v) => Enumerable.Range(0, at.Rows).All(row =>
        !(Vectors.MaxAbs(step.AsSpan(row * at.Count, at.Count)) > 1e-9 * Vectors.MaxAbs(v.AsSpan(row * at.Count, at.Count))));

    /// <summary>Halves the step at each target where it overshot the root or left the domain, and says whether there was one.</summary>
    private static bool Shorten(double[] step, double[] next, double[] v, int count)
    {
        bool shortened = false;
        for (int i = 0; i < count; i++)
        {
            bool isWorse = true, matters = false;
            for (int k = i; k < step.Length; k += count)
            {
                isWorse &= !(Math.Abs(next[k]) < Math.Abs(step[k]) || (next[k] / step[k] > 0 && double.IsFinite(next[k])));
                matters |= Math.Abs(step[k]) > 1e-9 * Math.Abs(v[k]);
            }

            for (int k = i; isWorse && matters && k < step.Length; k += count)
                (step[k], shortened) = (step[k] / 2, true);
        }

        return shortened;
    }
}
