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

        Value = Bind(term.Value);
        Sums = Value.Sum(Workspace.Accuracy);
    }

    public Term Term { get; }

    public Workspace Workspace { get; }

    public Rule Rule { get; }

    public Strip[] Frame { get; }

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
            noise[i] = Rounding.Unit * (2 * Math.Abs(Sums.Magnitudes[i]) + (double.IsFinite(random) ? random : 0))
                + (Sums.Neglected?[i] ?? 0);
        }

        return noise;
    }

    public double[] ByPanel(int target)
    {
        (double[] atNodes, NearTerms near) = Value.TermsAt(target);
        double[] shares = new double[Rule.Mesh.Panels.Length];
        for (int p = 0; p < shares.Length; p++)
            shares[p] = Elementwise.Sums(atNodes.AsSpan(Rule.Mesh.NodesOf(p))).Sum;
        foreach ((double value, int panel) in near.Values.Zip(near.Panels))
            shares[panel] += value;
        return shares;
    }

    /// <summary>All inputs of the integrand at some near points.</summary>
    public Strip[] FrameAt(NearPoints points)
    {
        Symbols symbols = Term.Symbols;
        Strip[] frame = [.. points.Frame];
        Array.Copy(Frame, Symbols.FirstParameter, frame, Symbols.FirstParameter, symbols.FirstPort - Symbols.FirstParameter);
        foreach (int port in Term.UsedPorts)
            frame[symbols.FirstPort + port] = NearPoints.Repeat(Frame[symbols.FirstPort + port], points.FirstTarget, points.Firsts);
        for (int r = 0; r < points.Reads.Length; r++)
        {
            (Strip atNodes, double[] values) = (Frame[symbols.FirstRead + r], GC.AllocateUninitializedArray<double>(points.Count));
            points.Reads[r].Read(atNodes.Values.AsSpan(atNodes.Start, Rule.Mesh.Size), 0, values);
            frame[symbols.FirstRead + r] = values;
        }

        return frame;
    }

    private Integrand Bind(Kernel kernel) => Rule.Bind(kernel, this);
}
