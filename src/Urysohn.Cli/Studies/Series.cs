namespace Urysohn.Cli.Studies;

/// <summary>One method on finer and finer meshes.</summary>
internal sealed record Series(Method Method, IReadOnlyList<Measurement> Rows)
{
    /// <summary>The order of E∞ that the theory gives for smooth data.</summary>
    public int TheoreticalOrder => (Method.Name, Method.Projector?.Degree) switch
    {
        ("collocation", int d) => d + 1,
        ("iterated", int d) => d % 2 == 1 ? d + 1 : d + 2,
        ("modified", int d) => d % 2 == 1 ? (2 * d) + 2 : (2 * d) + 3,

        // Nyström's method has 8 Gauss points a cell unless it is told otherwise.
        _ => 2 * (Method.GaussPoints ?? 8),
    };

    /// <summary>The first mesh on which the method failed.</summary>
    public Fault? Fault => Rows.FirstOrDefault(row => row.Failure is not null) is { Failure: { } failure } row
        ? new Fault(failure.Reason, $"{Method} with n = {row.Cells}: {failure.Message}")
        : null;
}
