namespace SortingBuffer.OrTools;

/// <summary>A way to write the paper's interval program.</summary>
public enum IntervalForm
{
    /// <summary>
    /// Without the intervals that overflow the buffer, and with about 4n rows. Slightly tighter than the printed LP.
    /// </summary>
    Compact = 0,

    /// <summary>The LP as printed. Its size is cubic, so it is for about a hundred items.</summary>
    Printed = 1,

    /// <summary>
    /// The printed program in whole numbers. Its value is the optimum, and it is for a few dozen items.
    /// </summary>
    PrintedInteger = 2,
}
