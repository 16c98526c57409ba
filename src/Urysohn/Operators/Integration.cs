using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>One integral within a snapshot: the unknowns read at its quadrature points, and its value.</summary>
internal sealed class Integration
{
    public Integration(Term term, Snapshot snapshot)
    {
        (Term, Workspace) = (term, snapshot.Source.Workspace);
        (Mesh mesh, Symbols symbols, double[] x) = (snapshot.Source.Mesh, term.Symbols, snapshot.X);
        Rule = snapshot.Source.RuleFor(term, snapshot.Frame, x);

        Frame = [.. snapshot.Frame];
        Symbols.Put(Frame, Symbols.Source, mesh.Nodes);
        Frame[Symbols.SourceWeight] = mesh.Weights;
        for (int r = 0; r < term.Port.Reads.Length; r++)
            Frame[symbols.FirstRead + r] = new(x, term.Port.Reads[r].Unknown * mesh.Size);

        if (Rule is Quadrature { NearCount: > 0 } near)
        {
            NearFrame = [.. near.NearFrame];
            Array.Copy(Frame, Symbols.FirstParameter, NearFrame, Symbols.FirstParameter, symbols.FirstPort - Symbols.FirstParameter);
            foreach (int port in term.UsedPorts)
                NearFrame[symbols.FirstPort + port] = Quadrature.Repeat(Frame[symbols.FirstPort + port], near.FirstNear);
            for (int r = 0; r < term.Port.Reads.Length; r++)
                NearFrame[symbols.FirstRead + r] = ReadNear(near.Reads[r], x, term.Port.Reads[r].Unknown * mesh.Size);
        }

        Value = Bind(term.Value);
        Sums = Value.Sum(Workspace.Accuracy);
    }

    public Term Term { get; }

    public Workspace Workspace { get; }

    public Rule Rule { get; }

    public Strip[] Frame { get; }

    public Strip[] NearFrame { get; } = [];

    public Integrand Value { get; }

    public Sums Sums { get; }

    /// <summary>∂k/∂u for each read.</summary>
    public Integrand[] Slopes => field ??= Array.ConvertAll(Term.Slopes, Bind);

    /// <summary>∫ ∂k/∂p for each port that the integrand uses.</summary>
    public double[][] Couplings => field ??= Array.ConvertAll(Term.Couplings, kernel => Bind(kernel).Sum(Workspace.Accuracy).Values);

    /// <summary>
    /// The error at each target that refinement cannot remove: roundings that all terms share, those of the single values,
    /// and what compression neglected.
    /// </summary>
    public double[] Noise()
    {
        double[] noise = Bind(Term.Noise).Sum(0.1).Values;
        for (int i = 0; i < noise.Length; i++)
        {
            double random = Math.Sqrt(Math.Abs(noise[i]));
            noise[i] = Rounding.Unit * (2 * Math.Abs(Sums.Magnitudes[i]) + (double.IsFinite(random) ? random : 0)) + (Sums.Neglected?[i] ?? 0);
        }

        return noise;
    }

    public double[] ByPanel(int target)
    {
        (double[] atNodes, ArraySegment<double> atNearPoints) = Value.TermsAt(target);
        double[] shares = new double[Rule.Mesh.Panels.Length];
        for (int p = 0; p < shares.Length; p++)
            shares[p] = Elementwise.Sums(atNodes.AsSpan(Rule.Mesh.NodesOf(p))).Sum;
        for (int j = 0; j < atNearPoints.Count; j++)
            shares[((Quadrature)Rule).NearPanels[atNearPoints.Offset + j]] += atNearPoints[j];
        return shares;
    }

    private Integrand Bind(Kernel kernel) => Rule.Bind(kernel, this);

    private double[] ReadNear(Sampler sampler, double[] x, int start)
    {
        double[] values = GC.AllocateUninitializedArray<double>(sampler.Count);
        Workspace.For(0, values.Length, 4L * values.Length, (from, to) => sampler.Read(x.AsSpan(start, Rule.Mesh.Size), from, values.AsSpan(from..to)));
        return values;
    }
}
