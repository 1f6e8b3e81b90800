namespace SortingBuffer.OrTools;

/// <summary>A rounded solution of the interval LP, and how it came about.</summary>
/// <param name="Result">The schedule, the LP's value and the guarantee.</param>
/// <param name="Rounding">The steps that led to that schedule.</param>
public sealed record IntervalLpTrace(RoundedSolution Result, RoundingTrace Rounding);
