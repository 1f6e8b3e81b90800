namespace SortingBuffer.OrTools;

/// <summary>A schedule rounded from the interval LP of a smaller buffer.</summary>
public sealed record RoundedSolution
{
    internal RoundedSolution(Solution solution, double epsilon, int lpBufferSize, double lpValue)
    {
        Solution = solution;
        Epsilon = epsilon;
        LpBufferSize = lpBufferSize;
        LpValue = lpValue;
    }

    /// <summary>The schedule, which fits the buffer that was given. Its lower bound only counts colors.</summary>
    public Solution Solution { get; }

    /// <summary>The epsilon that was used.</summary>
    public double Epsilon { get; }

    /// <summary>The LP's buffer size: floor((k - 1) * (1/2 - 2 * epsilon)) + 1.</summary>
    public int LpBufferSize { get; }

    /// <summary>The LP's value. It bounds the optimum of the LP's buffer size, and not that of the one given.</summary>
    public double LpValue { get; }

    /// <summary>
    /// What the theorem lets the schedule cost at most: 1 + 5 / (2 * epsilon) * <see cref="LpValue"/>.
    /// </summary>
    public double CostGuarantee => 1 + (2.5 / Epsilon * LpValue);
}
