using Urysohn.Methods;
using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// The one rule for an unbounded branch: it grows by the limit while the parameter all but stands still, and is still slowing
/// down. The solution may grow only like a logarithm, so its integral terms count too. They are taken at the earlier value of
/// the parameter, whose vanishing would hide their growth.
/// </summary>
internal sealed class Growth(double limit)
{
    /// <summary>Standing still is staying within this part of the distance that the parameter has covered.</summary>
    private const double Window = 0.05;

    /// <summary>For each station, the largest solution and the largest terms up to there, and |dλ/d log x|.</summary>
    private readonly List<(double Parameter, double Size, double Terms, double Pace)> records = [];

    /// <summary>The growth at the latest station.</summary>
    private double factor = 1;

    /// <summary>Whether the branch has half of the limit's digits behind it. That is enough if rounding then bars the way.</summary>
    public bool IsHalfway => factor > Math.Sqrt(limit);

    /// <summary>Records the next station, and says whether it is past the limit.</summary>
    public bool IsPassedAt(Station station, double extent)
    {
        NystromIterate? at = station.Linearised?.At;
        (double size, double terms) = (station.Sizes.Max(), at is null ? 0 : Vectors.MaxAbs(at.Snapshot.Magnitudes));
        var last = records.LastOrDefault();
        var earlier = records.FindLast(record => Math.Abs(record.Parameter - station.Parameter) > Window * extent);
        double pace = Math.Abs(station.Tangent[^1]) * size / Vectors.MaxAbs(station.Tangent.AsSpan(..^1));
        records.Add((station.Parameter, Math.Max(last.Size, size), Math.Max(last.Terms, terms), pace));
        factor = earlier.Size > 0 && size > last.Size && pace < last.Pace ? size / earlier.Size : 1;
        if (factor > 1 && earlier.Terms > 0 && at is not null && station.Chart.Fits(at.System.Border!.ModelAt(earlier.Parameter)))
            factor = double.MaxNumber(factor, Vectors.MaxAbs(at.System.At(at.Snapshot.X, earlier.Parameter).Magnitudes) / earlier.Terms);
        return factor > limit;
    }

    /// <summary>Why a branch was lost, with a word on its growth if that may be the cause.</summary>
    public SolveException Explained(SolveException loss) => factor < 10
        ? loss
        : new(
            loss.Failure.Reason,
            $"{loss.Message} The branch had grown {factor:0} times, and may be unbounded; a growth limit below that ends it in time.");
}
