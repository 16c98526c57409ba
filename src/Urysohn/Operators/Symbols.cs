using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>
/// The inputs that all routines of one model share. A <em>frame</em> is an array with a strip for each of them; a routine
/// reads the strips that it needs, and the rest may be empty.
/// </summary>
internal sealed class Symbols
{
    // The places in a frame of the target s, the source t, and the weight of a quadrature point.
    public const int Target = 0, Source = 3, SourceStep = 6, SourceWeight = 7, FirstParameter = 8;

    private readonly HashSet<string> ofTargets, ofSources;

    /// <param name="parameters">The parameters that may change without a new analysis.</param>
    /// <param name="ports">The ports.</param>
    /// <param name="reads">The most reads in one integrand.</param>
    /// <param name="deltas">The most moving switches in one integrand.</param>
    public Symbols(IReadOnlyList<string> parameters, IReadOnlyList<Port> ports, int reads, int deltas)
    {
        Expr[] target = Offsets.Parts(S);
        Expr[] source = [.. Offsets.Parts(T), Offsets.Step(T.Name), Weight];
        Expr[] atSources = [.. Enumerable.Range(0, reads).Select(Read), .. Enumerable.Range(0, deltas).Select(Delta)];
        Inputs = [.. target, .. source, .. parameters.Select(Expr.Parameter), .. ports.Select(port => port.Symbol), .. atSources];
        FirstPort = FirstParameter + parameters.Count;
        FirstRead = FirstPort + ports.Count;
        FirstDelta = FirstRead + reads;
        ofTargets = [.. target.Concat(ports.Select(port => port.Symbol)).Select(symbol => symbol.Name)];
        ofSources = [.. source.Concat(atSources).Select(symbol => symbol.Name)];
    }

    public static Expr S { get; } = Expr.Variable("$s");

    public static Expr T { get; } = Expr.Variable("$t");

    public static Expr Weight { get; } = Expr.Variable("$weight");

    public Expr[] Inputs { get; }

    public int FirstPort { get; }

    public int FirstRead { get; }

    public int FirstDelta { get; }

    public KnownIntegrals Integrals { get; } = new();

    public static Expr Port(int index) => Expr.Variable(FormattableString.Invariant($"$port{index}"));

    /// <summary>The value of an unknown that an integrand reads at the source.</summary>
    public static Expr Read(int index) => Expr.Variable(FormattableString.Invariant($"$read{index}"));

    /// <summary>The quadrature weight of δ(g), for a switch g that moves with the solution.</summary>
    public static Expr Delta(int index) => Expr.Variable(FormattableString.Invariant($"$delta{index}"));

    public static bool IsRead(string variable) => variable.StartsWith("$read", StringComparison.Ordinal);

    /// <summary>Whether an expression is a function of s and t alone.</summary>
    public static bool IsKnown(Expr node) => node.Variables.All(name => name == S.Name || name == T.Name);

    public static void Put(Strip[] frame, int place, PointSet points) =>
        (frame[place], frame[place + 1], frame[place + 2]) = (points.Values, points.Anchors, points.Offsets);

    public bool VariesWithTarget(Expr node) => node.Variables.Any(ofTargets.Contains);

    public bool VariesWithSource(Expr node) => node.Variables.Any(ofSources.Contains);

    public Strip[] NewFrame(PointSet targets, double[] parameters)
    {
        var frame = new Strip[Inputs.Length];
        Put(frame, Target, targets);
        for (int i = 0; i < parameters.Length; i++)
            frame[FirstParameter + i] = new(parameters, i, IsUniform: true);
        return frame;
    }

    /// <summary>The expression as a routine takes it, with its <paramref name="delicate"/> nodes in offsets.</summary>
    public Expr Prepare(Expr root, IReadOnlySet<Expr>? delicate = null, bool withStep = false) =>
        Offsets.Apply(root, delicate ?? new HashSet<Expr>(), withStep ? T.Name : null, Integrals);
}
