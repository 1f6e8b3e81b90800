namespace SortingBuffer;

/// <summary>What one setting buys: a solution, or why there is none.</summary>
/// <param name="Instance">The problem with that setting: see its buffer size, maximum delay or lanes.</param>
/// <param name="Solution">The best schedule and bound, or null.</param>
/// <param name="Error">Why there is no solution, or null if there is one.</param>
public sealed record TradeOff(Instance Instance, Solution? Solution, SortingError? Error);
