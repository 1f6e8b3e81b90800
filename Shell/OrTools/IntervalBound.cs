namespace SortingBuffer.OrTools;

/// <summary>The optimum of an interval program.</summary>
public sealed record IntervalBound
{
    internal IntervalBound(double value, int lowerBound)
    {
        Value = value;
        LowerBound = lowerBound;
    }

    /// <summary>The value as the solver reports it.</summary>
    public double Value { get; }

    /// <summary>
    /// No schedule costs less. For an LP it is recomputed from the solver's multipliers in exact arithmetic; for the
    /// integer program it is the solver's word.
    /// </summary>
    public int LowerBound { get; }
}
