using System.Numerics;
using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// The inner loops of shortest paths. They only add and compare integers, so the vector width changes nothing.
/// </summary>
internal static class MinPlus
{
    /// <summary>The least <c>left[i] + right[i]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LeastSum(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        var cells = new Vector<long>(long.MaxValue);
        var at = 0;
        for (; at + Vector<long>.Count <= left.Length; at += Vector<long>.Count)
        {
            cells = Vector.Min(cells, new Vector<long>(left[at..]) + new Vector<long>(right[at..]));
        }

        var least = long.MaxValue;
        for (; at < left.Length; at++)
        {
            least = Math.Min(least, left[at] + right[at]);
        }

        for (var cell = 0; cell < Vector<long>.Count; cell++)
        {
            least = Math.Min(least, cells[cell]);
        }

        return least;
    }

    /// <summary>Lowers each target to <c>source[i] + added</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lower(Span<long> target, ReadOnlySpan<long> source, long added)
    {
        var at = 0;
        for (; at + Vector<long>.Count <= target.Length; at += Vector<long>.Count)
        {
            var offers = new Vector<long>(source[at..]) + new Vector<long>(added);
            Vector.Min(new Vector<long>(target[at..]), offers).CopyTo(target[at..]);
        }

        for (; at < target.Length; at++)
        {
            target[at] = Math.Min(target[at], source[at] + added);
        }
    }
}
