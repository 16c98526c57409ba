namespace Urysohn;

/// <summary>Why an equation was not solved.</summary>
public enum FailureReason
{
    /// <summary>Newton's method did not converge. There may be no solution near the guess.</summary>
    NotConverged,

    /// <summary>The linearised equation is singular, or nearly so.</summary>
    Singular,

    /// <summary>An operation gave an infinite or undefined value, or an integral diverges.</summary>
    NotFinite,

    /// <summary>The solution grows without bound inside the interval.</summary>
    BlowUp,

    /// <summary>The error could not be brought below the tolerance.</summary>
    ToleranceNotMet,

    /// <summary>The equation needs more memory or work than there is.</summary>
    TooLarge,

    /// <summary>The cancellation token was cancelled.</summary>
    Cancelled,
}
