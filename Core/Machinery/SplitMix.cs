namespace SortingBuffer;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014) as a pure function of seed and index. <see cref="Random"/> is mutable and
/// does not promise the same numbers on every runtime, which pinned schedules need.
/// </summary>
internal static class SplitMix
{
    public static ulong At(long seed, long index)
    {
        var z = unchecked((ulong)seed + (((ulong)index + 1) * 0x9E3779B97F4A7C15));
        z = unchecked((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9);
        z = unchecked((z ^ (z >> 27)) * 0x94D049BB133111EB);
        return z ^ (z >> 31);
    }

    /// <summary>A number from 0 up to, but without, <paramref name="limit"/>.</summary>
    public static int Below(int limit, long seed, long index) => (int)Math.BigMul(At(seed, index), (ulong)limit, out _);
}
