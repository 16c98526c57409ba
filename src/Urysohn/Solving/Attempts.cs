namespace Urysohn.Solving;

/// <summary>What is kept of a solution once its mesh is let go.</summary>
internal sealed record Attempt(double Relative, double Floor, double Amplification, bool IsTrusted);

/// <summary>The course of a refinement so far, from which to tell that it leads nowhere.</summary>
internal sealed class Attempts
{
    private const int MostRounds = 150, MostStalls = 3, MostEscapes = 3;

    private int rounds, stalls, escapes;
    private bool wasBlind;

    /// <summary>The attempt with the least error, among those that were trusted if any was.</summary>
    public Attempt? Best { get; private set; }

    /// <summary>Whether the error has stopped falling, or the solution keeps growing as the mesh closes in on a point.</summary>
    public bool AreHopeless => rounds > MostRounds || stalls >= MostStalls || escapes >= MostEscapes;

    /// <summary>Whether only rounding is left, and that is too much. A first mesh may be too coarse to tell.</summary>
    public bool AreAtRounding(Assessment last, double tolerance) =>
        last.Blind.Count == 0 && last.Floor > tolerance && last.Relative < 3 * last.Floor && (rounds > 1 || last.Floor < 1e-3);

    /// <param name="assessment">A solution that misses the tolerance.</param>
    /// <param name="hasCulprits">Whether some panel could be blamed for its error.</param>
    public void Add(Assessment assessment, bool hasCulprits)
    {
        // The bound of a blind mesh means nothing, so it neither counts as progress nor sets a mark to beat.
        bool isBlind = assessment.Blind.Count > 0;
        bool gains = Best is null || isBlind || wasBlind || assessment.Relative < Best.Relative / 2;
        if (Best is not { IsTrusted: true } || isBlind || assessment.Relative < Best.Relative)
            Best = new(assessment.Relative, assessment.Floor, assessment.Rounding.Amplification, assessment.IsTrusted);

        if (gains)
            stalls = 0;
        else if (!hasCulprits || assessment.Relative < 20 * assessment.Floor)
            stalls++;
        escapes = Diagnosis.Escape(assessment) is null ? 0 : escapes + 1;
        (wasBlind, rounds) = (isBlind, rounds + 1);
    }
}
