using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// For filters in hot loops, whose tests the CPU cannot predict. Such a loop writes every candidate to the next free
/// place, and moves that place on only for one that stays.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>The lesser of two numbers whose difference does not overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long x, long y)
    {
        // The shift gives all ones if the difference is negative, and otherwise 0.
        var difference = x - y;
        return y + (difference & (difference >> 63));
    }
}
