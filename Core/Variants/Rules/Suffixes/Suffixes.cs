namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: a stretch of positions with a cut every so many, and for each cut a bound on its <i>suffix</i>. That is the
/// surplus of the arcs that end after the cut and of the changes between them, less the colors' debts at the cut. The
/// color whose arc holds the cut has its debt taken where that arc starts. The first cut has no debts taken off.
/// </summary>
/// <remarks>
/// A state at or before a cut still gathers at least its own debts plus that cut's suffix: the arcs between the two pay
/// for whatever the debts have fallen by then. For the same reason no suffix is less than a later one.
/// </remarks>
internal sealed class Suffixes
{
    private const int Growth = 3;

    private readonly int spacing;

    // By cut, and then 0 for the end.
    private long[] bounds;
    private readonly bool[] isExact;
    private bool lacksStride;

    public Suffixes(int from, int to, int spacing, int firstWidth, long firstStride)
    {
        From = from;
        To = to;
        this.spacing = spacing;
        isExact = new bool[(to - from + spacing - 1) / spacing];
        bounds = new long[isExact.Length + 1];
        Next = isExact.Length - 1;
        Width = firstWidth;
        Stride = firstStride;
    }

    public int From { get; }

    public int To { get; }

    /// <summary>The width of the searches in this sweep.</summary>
    public int Width { get; private set; }

    /// <summary>How far beyond its cut's bound a search looks.</summary>
    public long Stride { get; private set; }

    public int Sweeps { get; private set; }

    /// <summary>The number of the cut to search from. A sweep goes from the last to the first.</summary>
    public int Next { get; private set; }

    public int NextPosition => From + (Next * spacing);

    /// <summary>What is known of that cut's suffix already.</summary>
    public long NextBound => Math.Max(bounds[Next], bounds[Next + 1]);

    /// <summary>The least surplus of any schedule in the stretch.</summary>
    public long Surplus => bounds.Max();

    /// <summary>Whether wider searches would prove no more, or not fit the memory limit.</summary>
    public bool IsOver { get; private set; }

    /// <summary>The bound of the first cut that is not before a position.</summary>
    public long After(int position) => position >= To ? 0 : bounds[(position - From + spacing - 1) / spacing];

    /// <summary>A copy to read the bounds from.</summary>
    public Suffixes Copy()
    {
        var copy = (Suffixes)MemberwiseClone();
        copy.bounds = [.. bounds];
        return copy;
    }

    /// <summary>Takes what the search from the next cut has proved, and goes on to another.</summary>
    public void Record(SuffixFinding finding)
    {
        bounds[Next] = Math.Max(NextBound, finding.Bound);
        isExact[Next] = finding.End == SuffixEnd.Exact;
        lacksStride |= finding.End == SuffixEnd.Stride;
        IsOver = isExact[0] || finding.End == SuffixEnd.Memory;
        if (Next == 0)
        {
            Sweeps++;
            Width = Growth * Math.Min(Width, int.MaxValue / Growth);
            Stride = lacksStride ? Growth * Math.Min(Stride, Ticks.Forbidden / Growth) : Stride;
            lacksStride = false;
            Next = isExact.Length;
        }

        Next = Math.Max(0, Array.LastIndexOf(isExact, false, Next - 1));
    }
}

/// <summary>No schedule has a suffix below the bound.</summary>
internal readonly record struct SuffixFinding(long Bound, SuffixEnd End);

/// <summary>What has kept a search from proving more.</summary>
internal enum SuffixEnd
{
    /// <summary>Nothing that a later search would do better.</summary>
    Exact,
    Stride,
    Width,
    Memory,
}
