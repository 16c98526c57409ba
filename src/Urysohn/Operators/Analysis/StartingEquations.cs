using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>Easier equations than G(x, integrals) = 0, from whose solution Newton's method or a homotopy sets out.</summary>
internal static class StartingEquations
{
    /// <summary>G(x, 0), or x − guess for an unknown that has a guess.</summary>
    public static Expr[] Start(Lowering lowered) =>
    [
        .. lowered.Equations.Select((row, i) =>
            lowered.Unknowns[i].Guess is { } guess ? Symbols.Port(i) - guess : Weakened(row, lowered.Ports, 0)),
    ];

    /// <summary>H(x, τ) = G(x, τ·integrals) − (1 − τ)·G(guess, 0).</summary>
    public static Expr[] Homotopy(Lowering lowered)
    {
        Expr tau = Expr.Parameter(Model.Strength);
        Dictionary<string, Expr> guesses = [];
        foreach ((int i, UnknownFunction unknown) in lowered.Unknowns.Index())
        {
            if (unknown.Guess is { } guess)
                guesses[Symbols.Port(i).Name] = guess;
        }

        Expr Shift(Expr row, int i) =>
            lowered.Unknowns[i].Guess is null ? 0 : (1 - tau) * Weakened(row, lowered.Ports, 0).Substitute(guesses);
        return [.. lowered.Equations.Select((row, i) => Weakened(row, lowered.Ports, tau) - Shift(row, i))];
    }

    /// <summary>The row with each integral times τ, and each value at another point moved towards the value at s as τ falls.</summary>
    private static Expr Weakened(Expr row, List<Port> ports, Expr tau) =>
        row.Substitute(ports.ToDictionary(port => port.Symbol.Name, port => port switch
        {
            ValuePort value when value.Index == value.Reading.Unknown => port.Symbol,
            ValuePort value => tau * port.Symbol + (1 - tau) * Symbols.Port(value.Reading.Unknown),
            _ => tau * port.Symbol,
        }));
}
