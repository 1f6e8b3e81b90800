namespace SortingBuffer.Benchmarks;

/// <summary>Seeded cost tables with a structure. Each gives the cost of a change between two colors.</summary>
internal sealed class CostShapes(int seed)
{
    /// <summary>Uniformly random colors under a table.</summary>
    public static Instance UniformInput(Func<int, int, int> cost, int items, int colors, int k)
    {
        // An instance numbers its colors by first appearance, and the table must do the same.
        var orders = Constructions.Generators.Uniform(items, colors, seed: 1).ToArray();
        var labels = orders.Distinct().ToArray();
        var costs = ChangeCosts.ByPair(labels.Length, (from, to) => from == to ? 0 : cost(labels[from], labels[to]));
        return Instance.Create(orders, k).OrThrow().WithRules(new() { Costs = costs.OrThrow() }).OrThrow();
    }

    public int Uniform(int from, int to) => 1 + Noise(1000, from, to);

    /// <summary>Six clusters in the plane. The assignment bound is weak on such tables.</summary>
    public int Clustered(int from, int to) =>
        ClusterDistance(from, to, 6, across: 500, within: 90) + Noise(30, from, to);

    /// <summary>Clusters of near-equal colors, of which one is very dear to enter and to leave.</summary>
    public int Tight(int from, int to)
    {
        const int Clusters = 9;
        var toll = (from % Clusters == 0) == (to % Clusters == 0) ? 0 : 5000;
        return ClusterDistance(from, to, Clusters, across: 200, within: 2) + toll + Noise(3, from, to);
    }

    /// <summary>Cheap within a family, and dear between two.</summary>
    public Func<int, int, int> Families(int count) =>
        (from, to) => from % count == to % count ? 1 + Noise(4, from, to) : 20 + Noise(15, from, to);

    /// <summary>Three families of three smaller ones each.</summary>
    public int TwoLevels(int from, int to)
    {
        var betweenSmall = from % 9 == to % 9 ? 0 : 8;
        var betweenLarge = from % 3 == to % 3 ? 0 : 40;
        return 1 + betweenSmall + betweenLarge + Noise(3, from, to);
    }

    /// <summary>Widths or temperatures, at uneven steps.</summary>
    public int Line(int from, int to) => Math.Abs(Height(from) - Height(to));

    public int NoisyLine(int from, int to) => Line(from, to) + Noise(6, from, to);

    /// <summary>A flat cost, and much more toward the light end.</summary>
    public int Shades(int from, int to) => 5 + Math.Max(0, Height(from) - Height(to));

    /// <summary>The distance between recipes of four ingredients.</summary>
    public int Mixes(int from, int to) =>
        1 + Enumerable.Range(0, 4).Sum(axis => Math.Abs(Draw(40, from, axis) - Draw(40, to, axis)));

    private int Height(int color) => (3 * color) + Draw(3, color, 0);

    private int ClusterDistance(int from, int to, int clusters, int across, int within)
    {
        int Place(int color, int axis) => Draw(across, color % clusters, axis) + Draw(within, color, 2 + axis);
        return Math.Abs(Place(from, 0) - Place(to, 0)) + Math.Abs(Place(from, 1) - Place(to, 1));
    }

    private int Noise(int limit, int from, int to) => Draw(limit, from, 4 + to);

    private int Draw(int limit, int color, int index) => SplitMix.Below(limit, seed, ((color + 1L) << 32) + index);
}
