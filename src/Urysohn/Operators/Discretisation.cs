using Urysohn.Evaluation;

namespace Urysohn.Operators;

/// <summary>
/// The one operator: some outputs of a model, at a set of targets, as functions of the unknowns' values on a mesh. It keeps
/// the rules that do not depend on those values.
/// </summary>
internal sealed class Discretisation
{
    private readonly Rule?[] rules;
    private readonly Sampler?[] samplers;

    public Discretisation(Model model, Outputs outputs, Mesh mesh, PointSet targets, Workspace workspace)
    {
        (Model, Outputs, Mesh, Targets, Workspace) = (model, outputs, mesh, targets, workspace);
        (rules, samplers) = (new Rule?[model.Ports.Count], new Sampler?[model.Ports.Count]);
    }

    /// <summary>With the mesh's own nodes as the targets, from <paramref name="firstNode"/> on.</summary>
    public Discretisation(Model model, Outputs outputs, Mesh mesh, int firstNode, Workspace workspace)
        : this(model, outputs, mesh, mesh.Nodes.From(firstNode), workspace) => FirstNode = firstNode;

    public Model Model { get; }

    public Outputs Outputs { get; }

    public Mesh Mesh { get; }

    public PointSet Targets { get; }

    public Workspace Workspace { get; }

    /// <summary>The node that the first target is, if the targets are nodes.</summary>
    public int? FirstNode { get; }

    /// <param name="x">The unknowns on the mesh.</param>
    /// <param name="own">Values to take for the unknowns at the targets themselves, in place of those of x.</param>
    /// <param name="parameters">Values of the free parameters, in place of the model's.</param>
    public Snapshot Evaluate(double[] x, double[]? own = null, double[]? parameters = null) =>
        new(this, x, own, parameters ?? Model.Parameters);

    public Rule RuleFor(Term term, Strip[] frame, double[] x)
    {
        if (rules[term.Port.Index] is { } known)
            return known;
        PointSet targets = term.Port.IsUniform && Targets.Count > 1 ? PointSet.Of(Targets[0]) : Targets;
        Rule rule = term.Shape.IsRunning
            ? new RunningRule(term.Port, Mesh, targets, FirstNode)
            : QuadratureBuilder.Build(term, Mesh, targets, frame, x, Workspace.Context);
        return term.Moves ? rule : rules[term.Port.Index] = rule;
    }

    /// <summary>Where a value port reads the mesh; a uniform one reads it once.</summary>
    public Sampler SamplerFor(ValuePort port, Strip[] frame)
    {
        if (samplers[port.Index] is { } known)
            return known;
        int count = port.IsUniform ? 1 : Targets.Count;
        double[] anchors = new double[count], offsets = new double[count];
        Model.Arguments[port.Index]!.Value.Run(count, frame, [anchors, offsets], Workspace.Context);
        return samplers[port.Index] = Sampler.At(Mesh, anchors, offsets);
    }
}
