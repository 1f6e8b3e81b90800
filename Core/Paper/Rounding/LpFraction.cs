namespace SortingBuffer;

/// <summary>One color at one step of a fractional solution of the interval LP.</summary>
/// <param name="Away">x: the weight of its intervals that cover the step. The rest of it is on the server.</param>
/// <param name="Ending">z: the weight of those that end there, because the server returns at the next step.</param>
public readonly record struct LpFraction(double Away, double Ending);
