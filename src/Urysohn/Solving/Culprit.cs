using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Operators;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Solving;

/// <summary>Follows a value that is not finite down to the operation that made it, and names that and its place.</summary>
internal sealed class Culprit(Snapshot snapshot)
{
    private readonly Model model = snapshot.Source.Model;

    public static string Of(Snapshot snapshot)
    {
        int at = Array.FindIndex(snapshot.Values, value => !double.IsFinite(value));
        if (at < 0)
            return "the equation cannot be solved point by point for the unknown, as this method needs. Try the method nystrom, or another guess.";
        (int row, int target) = Math.DivRem(at, snapshot.Count);
        return new Culprit(snapshot).Describe(snapshot.Source.Outputs.Rows[row], snapshot.Frame.HeldAt(target), target, null);
    }

    /// <param name="root">An expression that is not finite at the point that <paramref name="frame"/> holds.</param>
    /// <param name="frame">Uniform strips.</param>
    /// <param name="target">The target's index.</param>
    /// <param name="within">The integral whose integrand this is, if any.</param>
    private string Describe(Expr root, Strip[] frame, int target, IntegralPort? within)
    {
        Expr[] inputs = model.Symbols.Inputs;
        Expr Held(string name) => frame[Array.IndexOf(inputs, Expr.Variable(name))].At(0);
        Dictionary<string, Expr> values = root.Variables.ToDictionary(name => name, Held);
        Dictionary<string, double> parameters = model.FreeParameters.Zip(snapshot.Parameters).ToDictionary();
        double ValueOf(Expr node) => KnownFunction.ValueOf(node.Substitute(values).Bind(parameters));

        string letter = within?.Letter ?? "t";
        List<string> places = [];
        if (within is null ? snapshot.Source.Outputs != model.Quantities : !within.IsUniform)
            places.Add(model.Domain.Place(frame[Target].At(0)));
        if (within is not null)
            places.Add(model.Domain.Place(frame[Source].At(0), letter));
        string place = places.Count > 0 ? string.Join(", ", places) : "the solution";
        if (double.IsFinite(ValueOf(root)))
            return $"the {(within is null ? "equation" : "integrand")} is not finite next to {place}.";
        Expr node = Innermost(root, ValueOf, values);
        Port? port = model.Ports.FirstOrDefault(port => port.Symbol.Equals(node));
        if (port is IntegralPort integral)
            return DescribeIntegral(snapshot.IntegrationOf(integral)!, integral.IsUniform ? 0 : target, place);

        Dictionary<string, Expr> meanings = model.Ports.ToDictionary(port => port.Symbol.Name, port => port.Source);
        foreach ((int i, Reading read) in (within?.Reads ?? []).Index())
            meanings[Read(i).Name] = Expr.Unknown(model.Unknowns[read.Unknown].Name, read.Argument);
        string shown = model.Domain.Show(node.Substitute(meanings), letter);
        return node.Op switch
        {
            Op.Variable when snapshot.X.All(double.IsFinite) && !snapshot.HoldsOwnValues => $"{shown} is read outside the domain at {place}.",
            Op.Variable => $"the guess for {shown} is not finite at {place}. Try another guess.",
            Op.Integral => $"{shown} is not finite at {place}: it diverges.",
            _ => FormattableString.Invariant($"{shown} is not finite at {place}: {Because(node, ValueOf)}."),
        };
    }

    private static FormattableString Because(Expr node, Func<Expr, double> valueOf) => node.Op switch
    {
        Op.Divide when valueOf(node[1]) == 0 => (FormattableString)$"it divides by zero",
        Op.Sqrt or Op.Log or Op.Power when valueOf(node[0]) <= 0 => $"the argument is {valueOf(node[0]):G4}, and values must be real",
        _ when node.Args.Length > 0 => $"the argument is {valueOf(node.Args[^1]):G4}",
        _ => $"its value is {valueOf(node)}",
    };

    /// <summary>The first operation whose arguments are finite and whose result is not. It looks inside known integrals too.</summary>
    private static Expr Innermost(Expr node, Func<Expr, double> valueOf, Dictionary<string, Expr> values)
    {
        bool IsBad(Expr y) => !double.IsFinite(valueOf(y));
        if (node.Op == Op.Integral && !IsBad(node[1]) && !IsBad(node[2]))
        {
            foreach (double t in Zeros.Spread(valueOf(node[1]), valueOf(node[2]), 64))
            {
                values[node.Name] = t;
                if (IsBad(node[0]))
                    return Innermost(node[0], valueOf, values);
            }

            return node;
        }

        IEnumerable<Expr> suspects = node.Op == Op.Integral ? node.Args.Skip(1)
            : node.Op == Op.Select && !IsBad(node[0]) ? [node[valueOf(node[0]) != 0 ? 1 : 2]]
            : node.Args;
        return suspects.FirstOrDefault(IsBad) is { } bad ? Innermost(bad, valueOf, values) : node;
    }

    private string DescribeIntegral(Integration integration, int target, string place)
    {
        (double[] atNodes, NearTerms near) = integration.Value.TermsAt(target);
        int node = Array.FindIndex(atNodes, value => !double.IsFinite(value)), point = Array.FindIndex(near.Values, value => !double.IsFinite(value));
        IntegralPort port = integration.Term.Port;
        if (node < 0 && point < 0)
            return $"{model.Domain.Show(port.Source, port.Letter)} overflows at {place}.";

        Strip[] frame = node >= 0 ? integration.Frame.HeldAt(node) : near.Frame.HeldAt(point), ofTarget = snapshot.Frame.HeldAt(target);
        Array.Copy(ofTarget, Target, frame, Target, 3);
        Array.Copy(ofTarget, model.Symbols.FirstPort, frame, model.Symbols.FirstPort, model.Ports.Count);
        return Describe(port.Integrand, frame, target, port);
    }
}
