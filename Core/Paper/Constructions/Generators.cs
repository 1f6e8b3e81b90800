namespace SortingBuffer.Constructions;

/// <summary>Seeded random colors, numbered from 0.</summary>
internal static class Generators
{
    public static IEnumerable<int> Uniform(int items, int colors, int seed) =>
        Enumerable.Range(0, items).Select(item => SplitMix.Below(colors, seed, item));

    /// <summary>Color c is drawn in proportion to 1 / (c + 1).</summary>
    public static IEnumerable<int> Zipf(int items, int colors, int seed)
    {
        var cumulative = new double[colors];
        var total = 0.0;
        for (var color = 0; color < colors; color++)
        {
            total += 1.0 / (color + 1);
            cumulative[color] = total;
        }

        return Enumerable.Range(0, items).Select(Draw);

        int Draw(int item)
        {
            // A double holds 53 random bits exactly. They pick a point from 0 up to the total weight.
            var bits = SplitMix.At(seed, item) >> 11;
            var point = bits * (total / (1L << 53));
            var found = Array.BinarySearch(cumulative, point);
            var firstToReachIt = found < 0 ? ~found : found;
            return Math.Min(firstToReachIt, colors - 1);
        }
    }
}
