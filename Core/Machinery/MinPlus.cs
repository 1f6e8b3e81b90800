using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        var lefts = MemoryMarshal.Cast<long, Vector<long>>(left);
        var rights = MemoryMarshal.Cast<long, Vector<long>>(right)[..lefts.Length];
        for (var at = 0; at < lefts.Length; at++)
        {
            cells = Vector.Min(cells, lefts[at] + rights[at]);
        }

        var least = long.MaxValue;
        for (var at = lefts.Length * Vector<long>.Count; at < left.Length; at++)
        {
            least = Math.Min(least, left[at] + right[at]);
        }

        for (var cell = 0; cell < Vector<long>.Count; cell++)
        {
            least = Math.Min(least, cells[cell]);
        }

        return least;
    }

    /// <summary>The last i at which <c>left[i] + right[i]</c> is below a limit. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastSumBelow(ReadOnlySpan<long> left, ReadOnlySpan<long> right, long limit)
    {
        // The vectors end where the spans do, and skip what is plainly too high.
        var odd = left.Length % Vector<long>.Count;
        var lefts = MemoryMarshal.Cast<long, Vector<long>>(left[odd..]);
        var rights = MemoryMarshal.Cast<long, Vector<long>>(right[odd..]);
        var limits = new Vector<long>(limit);
        var vector = lefts.Length - 1;
        while (vector >= 0 && !Vector.LessThanAny(lefts[vector] + rights[vector], limits))
        {
            vector--;
        }

        var last = odd + ((vector + 1) * Vector<long>.Count) - 1;
        while (left[last] + right[last] >= limit)
        {
            last--;
        }

        return last;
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
