using Urysohn.Methods;
using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// The one rule for an unbounded branch: it grows by the limit while the parameter all but stands still. The solution may grow
/// only like a logarithm, so its integral terms count too. They are taken at the earlier value of the parameter, whose
/// vanishing would hide their growth.
/// </summary>
internal sealed class Growth(double limit)
{
    /// <summary>Standing still is staying within this part of the distance that the parameter has covered.</summary>
    private const double Window = 0.05;

    /// <summary>For each station, the largest solution and the largest terms up to there.</summary>
    private readonly List<(double Parameter, double Size, double Terms)> records = [];

    /// <summary>Records the next station, and says whether it is past the limit.</summary>
    public bool IsPassedAt(Station station, double extent)
    {
        NystromIterate? at = station.Linearised?.At;
        (double size, double terms) = (station.Sizes.Max(), at is null ? 0 : Vectors.MaxAbs(at.Snapshot.Magnitudes));
        var (last, earlier) = (records.LastOrDefault(), records.FindLast(record => Math.Abs(record.Parameter - station.Parameter) > Window * extent));
        records.Add((station.Parameter, Math.Max(last.Size, size), Math.Max(last.Terms, terms)));
        if (earlier.Size == 0 || size <= last.Size)
            return false;
        return size > limit * earlier.Size
            || (earlier.Terms > 0 && at is not null && station.Chart.Fits(at.System.Border!.ModelAt(earlier.Parameter))
                && Vectors.MaxAbs(at.System.At(at.Snapshot.X, earlier.Parameter).Magnitudes) > limit * earlier.Terms);
    }
}
