using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// The derivative of a snapshot's outputs by the unknowns on the mesh: δG = Σ Aₚ·δp over the ports, where δp is what δx does
/// to port p directly, and Aₚ holds all that follows from that through later ports and through G.
/// </summary>
internal sealed class Jacobian
{
    private readonly Snapshot snapshot;
    private readonly Port[] ports;
    private readonly double[] weights;

    public Jacobian(Snapshot snapshot)
    {
        (this.snapshot, ports) = (snapshot, snapshot.Source.Outputs.Ports);
        weights = snapshot.Run(Outputs.Slopes, snapshot.Rows * ports.Length);
        for (int place = ports.Length - 1; place >= 0; place--)
        {
            if (snapshot.IntegrationOf(ports[place]) is not { Term.UsedPorts: { Length: > 0 } used } integration)
                continue;
            for (int u = 0; u < used.Length; u++)
            {
                int earlier = PlaceOf(used[u]);
                for (int row = 0; row < snapshot.Rows; row++)
                    AddProduct(Weights(row, earlier), Weights(row, place), new(integration.Couplings[u], 0, ports[place].IsUniform));
            }
        }
    }

    public Snapshot Snapshot => snapshot;

    /// <summary>The derivative by the unknowns' values at the target itself: a small matrix for each target.</summary>
    public PointwiseInverse Pointwise => field ??= new(snapshot.Rows, snapshot.Count, SlopeByOwnValue);

    private Outputs Outputs => snapshot.Source.Outputs;

    /// <summary>Aₚ for one output at every target, for the port at this place of the outputs' ports.</summary>
    public Span<double> Weights(int row, int place) => weights.AsSpan(Start(row, place), snapshot.Count);

    /// <summary>Adds Σ |Aₚ|·size(p) over the integrals.</summary>
    public double[] AddIntegrals(double[] totals, Func<Integration, double[]> size)
    {
        for (int place = 0; place < ports.Length; place++)
        {
            if (snapshot.IntegrationOf(ports[place]) is not { } integration)
                continue;
            double[] sizes = size(integration);
            for (int row = 0; row < snapshot.Rows; row++)
            {
                Span<double> factors = Weights(row, place), own = totals.AsSpan(row * snapshot.Count, snapshot.Count);
                for (int i = 0; i < own.Length; i++)
                    own[i] += factors[i] == 0 ? 0 : Math.Abs(factors[i] * sizes[sizes.Length == 1 ? 0 : i]);
            }
        }

        return totals;
    }

    /// <summary>∫|∂T/∂x| at each target: the most that a relative change of the unknowns does there through the integrals.</summary>
    public double[] Strength(double[] scales)
    {
        double Scale(int unknown) => scales[unknown] > 0 ? scales[unknown] : 1;
        double[] Sizes(Integration integration)
        {
            double[] sizes = new double[integration.Rule.Targets.Count];
            for (int read = 0; read < integration.Slopes.Length; read++)
                Vectors.AddScaled(sizes, Scale(integration.Term.Port.Reads[read].Unknown), integration.Slopes[read].Sum(0.01).Magnitudes);
            return sizes;
        }

        double[] changes = Pointwise.Apply(AddIntegrals(new double[snapshot.Values.Length], Sizes), bySize: true);
        double[] strength = new double[snapshot.Count];
        for (int u = 0; u < snapshot.Rows; u++)
            Vectors.AddScaled(strength, 1 / Scale(u), changes.AsSpan(u * strength.Length));
        return strength;
    }

    /// <summary>Whether ‖T′‖∞ &lt; 0.9, so that no error is magnified more than ten times.</summary>
    public bool IsContraction(double[] scales) =>
        ports.All(port => port is IntegralPort || snapshot.IsOwn(port)) && Vectors.MaxAbs(Strength(scales)) < 0.9;

    public double[] Apply(double[] dx) => Apply(dx, new(0, snapshot.Source.Mesh.Size), 0, snapshot.Count);

    /// <summary>
    /// The product with a δx that is zero outside its support, at the targets from <paramref name="from"/> up to
    /// <paramref name="to"/>. No matrix is formed.
    /// </summary>
    public double[] Apply(double[] dx, NodeRange support, int from, int to)
    {
        int count = to - from;
        double[] product = new double[snapshot.Rows * count];
        void Add(int place, Strip change)
        {
            for (int row = 0; row < snapshot.Rows; row++)
            {
                if (Outputs.Reaches(row, place))
                    AddProduct(product.AsSpan(row * count, count), Weights(row, place)[from..to], change);
            }
        }

        for (int place = 0; place < ports.Length; place++)
        {
            bool isUniform = ports[place].IsUniform;
            if (snapshot.IntegrationOf(ports[place]) is { } integration)
            {
                int first = isUniform ? 0 : from, end = isUniform ? 1 : to;
                for (int read = 0; read < integration.Slopes.Length; read++)
                    Add(place, new(integration.Slopes[read].Apply(read, dx, support, first, end), 0, isUniform));
            }
            else if (!IsHeld(ports[place]))
            {
                Add(place, snapshot.Read((ValuePort)ports[place], dx, from, to));
            }
        }

        return product;
    }

    /// <summary>
    /// The matrix, by rows, for the targets from <paramref name="from"/> up to <paramref name="to"/> and the nodes of the whole
    /// panels in <paramref name="window"/>. It has <paramref name="border"/> more rows and columns, left at zero.
    /// </summary>
    public double[] Assemble(int from, int to, NodeRange window, int border = 0)
    {
        int count = to - from, width = snapshot.Source.Model.Unknowns.Count * window.Count, stride = width + border;
        Workspace.Reserve((double)(snapshot.Rows * count + border) * stride);
        double[] matrix = new double[(snapshot.Rows * count + border) * stride];
        double[]?[] shared = new double[]?[ports.Length];
        for (int place = 0; place < ports.Length; place++)
        {
            _ = snapshot.IntegrationOf(ports[place])?.Slopes; // bound once, before the threads ask
            if (ports[place].IsUniform)
                AddPort(ports[place], 0, 1, [1], window, shared[place] = new double[width], width);
        }

        snapshot.Source.Workspace.For(from, to, 2L * count * width, (first, end) =>
        {
            for (int row = 0; row < snapshot.Rows; row++)
            {
                Span<double> block = matrix.AsSpan((row * count + first - from) * stride);
                for (int place = 0; place < ports.Length; place++)
                {
                    if (!Outputs.Reaches(row, place) || IsHeld(ports[place]))
                        continue;
                    ReadOnlySpan<double> factors = Weights(row, place)[first..end];
                    if (shared[place] is not { } functional)
                        AddPort(ports[place], first, end, factors, window, block, stride);
                    else
                        for (int i = 0; i < factors.Length; i++)
                            Vectors.AddScaled(block.Slice(i * stride, width), factors[i], functional);
                }
            }
        });
        return matrix;
    }

    private void AddPort(Port port, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> block, int stride)
    {
        if (snapshot.IntegrationOf(port) is { } integration)
        {
            for (int read = 0; read < integration.Slopes.Length; read++)
            {
                int column = integration.Term.Port.Reads[read].Unknown * window.Count;
                integration.Slopes[read].AddTo(read, from, to, factors, window, block[column..], stride);
            }

            return;
        }

        var value = (ValuePort)port;
        for (int i = from; i < to; i++)
        {
            Span<double> row = block.Slice((i - from) * stride + value.Reading.Unknown * window.Count, window.Count);
            if (snapshot.IsOwn(port) && snapshot.Source.FirstNode is int node)
                row[node + i - window.Start] += factors[i - from];
            else
                snapshot.Source.SamplerFor(value, snapshot.Frame).AddWeights(i, [1], factors[i - from], row, window.Start);
        }
    }

    private Strip SlopeByOwnValue(int row, int unknown) =>
        PlaceOf(unknown) is var place and >= 0 ? new(weights, Start(row, place)) : Strips.Uniform(0);

    private bool IsHeld(Port port) => snapshot.HoldsOwnValues && snapshot.IsOwn(port);

    private int Start(int row, int place) => (row * ports.Length + place) * snapshot.Count;

    private int PlaceOf(int index) => Array.FindIndex(ports, port => port.Index == index);

    // A port that a condition discards has weight zero, and may be NaN.
    private static void AddProduct(Span<double> total, ReadOnlySpan<double> factors, Strip change)
    {
        ReadOnlySpan<double> values = change.Values.AsSpan(change.Start, change.IsUniform ? 1 : total.Length);
        if (!double.IsFinite(Vectors.MaxAbs(values)))
        {
            for (int i = 0; i < total.Length; i++)
                total[i] += factors[i] == 0 ? 0 : factors[i] * change.At(i);
        }
        else if (change.IsUniform)
        {
            Vectors.AddScaled(total, values[0], factors);
        }
        else
        {
            Elementwise.AddProduct(total, factors, values);
        }
    }
}
