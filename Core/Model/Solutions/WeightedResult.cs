using static System.FormattableString;

namespace SortingBuffer;

/// <summary>
/// What the rules charge for a schedule, and how far from the least that can be. The totals are exact.
/// </summary>
/// <param name="Cost">The schedule's <see cref="Schedule.WeightedCost"/>.</param>
/// <param name="LowerBound">No schedule that keeps the rules is charged less.</param>
/// <param name="Proof">What the bound rests on.</param>
public sealed record WeightedResult(decimal Cost, decimal LowerBound, BoundProof Proof)
{
    /// <summary>Whether the cost is proved to be the least possible.</summary>
    public bool IsOptimal => Cost == LowerBound;

    /// <summary>
    /// <c>(Cost - LowerBound) / LowerBound</c>. It is 0 if both are 0, and null if only the bound is.
    /// </summary>
    public double? Gap
    {
        get
        {
            if (IsOptimal)
            {
                return 0;
            }

            return LowerBound == 0 ? null : (double)(Cost - LowerBound) / (double)LowerBound;
        }
    }

    /// <summary>The cost and the bound.</summary>
    public override string ToString() =>
        IsOptimal ? Invariant($"cost {Cost}, optimal") : Invariant($"cost {Cost}, lower bound {LowerBound}");
}
