namespace Urysohn.Trials;

/// <summary>An unknown whose exact solution is Scale·v, where v = G⁻¹(W) is of order 1.</summary>
internal sealed record Unknown(string Name, double Scale, Nonlinearity G, Func<Formula, Formula> W)
{
    public Formula V(Formula position) => G.Inverse(W(position));

    /// <summary>The unknown over its scale, which computes as v.</summary>
    public Formula At(string argument) => (Formula.Typed($"{Name}({argument})") / Scale) with { At = V(new("", position => position)).At };
}
