using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>A discretisation at given values of the unknowns: its outputs, and all that their derivatives and error bounds need.</summary>
internal sealed class Snapshot
{
    private readonly Integration?[] integrations;

    public Snapshot(Discretisation source, double[] x, double[]? own, double[] parameters)
    {
        (Source, X, Parameters, HoldsOwnValues) = (source, x, parameters, own is not null);
        Model model = source.Model;
        Frame = model.Symbols.NewFrame(source.Targets, parameters);
        integrations = new Integration?[model.Ports.Count];
        foreach (Port port in source.Outputs.Ports)
        {
            Frame[model.Symbols.FirstPort + port.Index] = port switch
            {
                ValuePort when own is not null && IsOwn(port) => new(own, port.Index * Count),
                ValuePort value => Read(value, x, 0, Count),
                _ => new((integrations[port.Index] = new Integration(model.Terms[port.Index]!, this)).Sums.Values, 0, port.IsUniform),
            };
        }

        Values = Run(source.Outputs.Values, Rows);
    }

    public Discretisation Source { get; }

    public double[] X { get; }

    public double[] Parameters { get; }

    /// <summary>Whether the values at the targets were given apart from <see cref="X"/>.</summary>
    public bool HoldsOwnValues { get; }

    /// <summary>The targets, the parameters and the ports.</summary>
    public Strip[] Frame { get; }

    /// <summary>The first output at every target, then the second, and so on.</summary>
    public double[] Values { get; }

    public int Count => Source.Targets.Count;

    public int Rows => Source.Outputs.Rows.Length;

    public Jacobian Jacobian => field ??= new(this);

    /// <summary>A bound on the rounding error of each of <see cref="Values"/>.</summary>
    public double[] Noise => field ??= Jacobian.AddIntegrals(Run(Source.Outputs.Noise, Rows), integration => integration.Noise());

    /// <summary>The size of the integral terms in each of <see cref="Values"/>, as ∫|integrand|.</summary>
    public double[] Magnitudes => field ??= Jacobian.AddIntegrals(new double[Values.Length], integration => integration.Sums.Magnitudes);

    /// <summary>Whether a product with the Jacobian costs more than one with its matrix would.</summary>
    public bool IsCostly => integrations.Any(integration => integration is { Rule: Quadrature { Targets.Count: > 1 }, Term.Cost: > 8 });

    public Integration? IntegrationOf(Port port) => integrations[port.Index];

    public bool IsOwn(Port port) => port.Index < Source.Model.Unknowns.Count;

    /// <summary>A value port for the function x, at the targets from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    public Strip Read(ValuePort port, double[] x, int from, int to)
    {
        int size = Source.Mesh.Size, start = port.Reading.Unknown * size;
        if (IsOwn(port) && Source.FirstNode is int node)
            return new(x, start + node + from);
        double[] values = new double[port.IsUniform ? 1 : to - from];
        Source.SamplerFor(port, Frame).Read(x.AsSpan(start, size), port.IsUniform ? 0 : from, values);
        return new(values, 0, port.IsUniform);
    }

    public double[] Run(Routine routine, int outputs)
    {
        double[] values = new double[outputs * Count];
        Strip[] strips = Strips.Over(values, outputs);
        EvaluationContext context = Source.Workspace.Context;
        if (Source.Outputs.HasIntegrals)
            Source.Workspace.For(0, Count, 5000L * Count, (from, to) =>
                routine.Run(to - from, Frame.Skip(from), strips.Skip(from), context));
        else
            routine.Run(Count, Frame, strips, context);
        return values;
    }

    /// <summary>The panels on which a feature that moves with the solution hides between the nodes.</summary>
    public IEnumerable<int> Hiding()
    {
        (Mesh mesh, EvaluationContext context) = (Source.Mesh, Source.Workspace.Context);
        IEnumerable<int> panels = Source.FirstNode == 0 && Source.Outputs.Watch is { } watch ? watch.Panels(Frame, mesh, context) : [];
        foreach (Integration? integration in integrations)
            panels = integration?.Term.Watch is { } inner ? panels.Concat(inner.Panels(integration.Frame, mesh, context)) : panels;
        return panels;
    }

    /// <summary>What each panel of the mesh adds to one output at one target, to first order.</summary>
    public double[] ByPanel(int row, int target)
    {
        double[] shares = new double[Source.Mesh.Panels.Length];
        foreach ((int place, Port port) in Source.Outputs.Ports.Index())
        {
            if (integrations[port.Index] is { } integration && Source.Outputs.Reaches(row, place))
                Vectors.AddScaled(shares, Jacobian.Weights(row, place)[target], integration.ByPanel(port.IsUniform ? 0 : target));
        }

        return shares;
    }
}
