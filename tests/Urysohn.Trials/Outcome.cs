namespace Urysohn.Trials;

/// <summary>From best to worst.</summary>
internal enum Verdict
{
    Solved,
    Declined,

    /// <summary>Within the tolerance, but the error is above its estimate.</summary>
    AboveEstimate,

    /// <summary>Reported as solved, with an error above the tolerance.</summary>
    Wrong,

    /// <summary>The text was refused, or an exception escaped.</summary>
    Crashed,
}

/// <summary>What became of a trial.</summary>
/// <param name="Trial">The trial.</param>
/// <param name="Verdict">The worst over its unknowns and quantities.</param>
/// <param name="Detail">The reason, or the errors.</param>
/// <param name="Seconds">The time to parse and solve.</param>
/// <param name="Overestimate">Estimate over error for the first unknown, if that error is above rounding.</param>
/// <param name="Reason">Why it was declined.</param>
internal sealed record Outcome(Trial Trial, Verdict Verdict, string Detail, double Seconds, double? Overestimate = null, FailureReason? Reason = null);
