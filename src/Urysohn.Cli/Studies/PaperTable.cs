namespace Urysohn.Cli.Studies;

/// <summary>One table of the paper: its problem, its projector, and the figures as they are printed.</summary>
internal sealed record PaperTable(
    int Number, PaperTable.Test Problem, Projector Projector, Measurement[] Modified, Measurement[] Collocation, string? Erratum = null)
{
    private const int GaussPoints = 20;

    /// <summary>The modified method, then collocation.</summary>
    public Measurement[][] Published => [Modified, Collocation];

    /// <summary>Solves anew on each mesh that has a published error, in the order of <see cref="Published"/>.</summary>
    public Series[] Compute(Action<string> progress, CancellationToken cancellation)
    {
        Equation equation = Equation.Parse(Problem.Equation);
        var study = new Study(
            equation, Reference.Exact(equation, equation.ParseFunctions(Problem.Solution)), new SolveOptions(), progress, cancellation);
        return
        [
            study.Run([.. Modified.Select(row => Method.Modified(Projector, row.Cells, GaussPoints))]),
            study.Run([.. Collocation.Select(row => Method.Collocation(Projector, row.Cells, GaussPoints))]),
        ];
    }

    /// <summary>A test problem, with its exact solution.</summary>
    internal sealed record Test(string Name, string Equation, string Solution, string? Erratum = null);
}
