using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for <see cref="RentPlans"/>: the lowest of some lines <c>height - fall * x</c>. They come with ever less
/// fall, and x only goes down, so a line that a newer one has undercut is never the lowest again.
/// </summary>
internal sealed class LineHull
{
    private Line[] lines = new Line[64];
    private int oldest;
    private int end;

    public void Clear()
    {
        oldest = 0;
        end = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long height, long fall, int step, int headAfter)
    {
        var takesOver = long.MaxValue;
        for (; end > oldest; end--)
        {
            // The new line is as low as the newest one for every x up to where they cross.
            ref readonly var newest = ref lines[end - 1];
            var advantage = newest.Height - height;
            if (advantage < 0)
            {
                return;
            }

            var crossing = newest.Fall == fall ? long.MaxValue : advantage / (newest.Fall - fall);
            if (crossing < newest.TakesOver)
            {
                takesOver = crossing;
                break;
            }
        }

        if (end == lines.Length)
        {
            Array.Resize(ref lines, 2 * end);
        }

        lines[end] = new(height, fall, takesOver, step, headAfter);
        end++;
    }

    /// <summary>The lowest line at an x of at least 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Line LowestAt(int x)
    {
        while (oldest + 1 < end && lines[oldest + 1].TakesOver >= x)
        {
            oldest++;
        }

        return ref lines[oldest];
    }

    /// <summary>
    /// A line, the largest x at which it is as low as the one before it, and the load that it stands for.
    /// </summary>
    internal readonly record struct Line(long Height, long Fall, long TakesOver, int Step, int HeadAfter)
    {
        public long At(int x) => Height - (Fall * x);
    }
}
