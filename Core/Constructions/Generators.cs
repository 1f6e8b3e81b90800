namespace SortingBuffer.Constructions;

/// <summary>Seeded random colors, numbered from 0.</summary>
internal static class Generators
{
    public static IEnumerable<int> Uniform(int items, int colors, int seed) =>
        Enumerable.Range(0, items).Select(item => SplitMix.Below(colors, seed, item));

    /// <summary>Color c is drawn in proportion to 1 / (c + 1).</summary>
    public static IEnumerable<int> Zipf(int items, int colors, int seed)
    {
        var (cumulative, total) = (new double[colors], 0.0);
        for (var color = 0; color < colors; color++)
        {
            cumulative[color] = total += 1.0 / (color + 1);
        }

        return Enumerable
            .Range(0, items)
            .Select(item => Array.BinarySearch(cumulative, (SplitMix.At(seed, item) >> 11) * (total / (1L << 53))))
            .Select(found => Math.Min(found < 0 ? ~found : found, colors - 1));
    }
}
