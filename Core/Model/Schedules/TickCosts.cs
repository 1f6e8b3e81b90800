using System.Runtime.CompilerServices;
using static SortingBuffer.Ticks;

namespace SortingBuffer;

/// <summary>
/// An instance's costs in <see cref="Ticks"/>, in which the search and the bound work.
/// </summary>
/// <remarks>
/// The unit is the largest number that divides all costs. If totals would then overflow, it is larger and the costs
/// are rounded down. A bound on those is still a bound, and a schedule's cost comes from its replay.
/// </remarks>
internal sealed class TickCosts
{
    private const long MostTotal = 1L << 54;

    // Prices are whole numbers of ticks, so even the cheapest change should have many.
    private const int TicksInCheapest = 1 << 14;

    // The test of the triangle inequality takes C^3 steps.
    private const int MostColorsForTriangles = 256;

    private readonly int colorCount;
    private readonly long[] begin;
    private readonly long[] setUp;
    private readonly long[] again;

    // What Next gives, row by row. Empty if the costs are by color.
    private readonly long[] pairs = [];

    /// <param name="instance">The costs.</param>
    /// <param name="followsItself">Whether a color can have a run that takes more than one arc.</param>
    /// <param name="scale">The scale to use, or null for the finest that fits.</param>
    public TickCosts(Instance instance, Func<int, bool> followsItself, TickScale? scale)
    {
        var rules = instance.Rules;
        colorCount = instance.ColorCount;
        HasBatches = rules.BatchSize < (rules.RunLimit ?? int.MaxValue);

        var (unit, cheapest, dearest) = rules.Costs is { Unit: > 0 } given
            ? (given.Unit, given.Cheapest, given.Dearest)
            : (1, 1, 1);
        var mostTicks = MostTotal / (instance.ItemCount + 1);
        while (dearest / unit > mostTicks)
        {
            unit *= 10;
        }

        var wantedScale = TicksInCheapest * (double)unit / (double)cheapest;
        var largestScale = mostTicks * (double)unit / (double)dearest;
        Scale = scale ?? new(unit, (int)Math.Clamp(Math.Min(wantedScale, largestScale), 1, TicksInCheapest));
        Dearest = Math.Max(Scale.TicksPerUnit, TicksOf(rules.Costs?.Dearest ?? 1));

        var colors = Enumerable.Range(0, colorCount);
        begin = [.. colors.Select(color => TicksOf(rules.CostToBegin(previous: null, color)))];
        setUp = [.. colors.Select(color => TicksOf(rules.SetUpOf(color)))];
        again = [.. colors.Select(color => followsItself(color) ? setUp[color] : Forbidden)];
        if (rules.Costs is { IsByColor: false } costs)
        {
            pairs =
            [
                .. from left in colors
                from right in colors
                select left == right ? again[left] : TicksOf(costs.Between(left, right)),
            ];
        }

        CheapestEntries = [.. colors.Select(CheapestEntry)];
        ObeysTriangleInequality = pairs.Length == 0 || HasNoShortcuts();
    }

    public TickScale Scale { get; }

    /// <summary>The highest cost that is not forbidden, and at least one unit.</summary>
    public long Dearest { get; }

    /// <summary>Whether a run can have a second batch.</summary>
    public bool HasBatches { get; }

    /// <summary>For each color, the cheapest change to it from another color of the input.</summary>
    public ImmutableArray<long> CheapestEntries { get; }

    /// <summary>What the changes out of one node take to try, in the units of <see cref="Budget"/>.</summary>
    public int WorkPerNode => pairs.Length == 0 ? 3 : 3 + (colorCount / 2);

    /// <summary>Whether an instance's costs have too many digits to be counted exactly in ticks.</summary>
    public static bool AreRounded(Instance instance)
    {
        var mostTicks = MostTotal / (instance.ItemCount + 1);
        return instance.Rules.Costs is { } costs && costs.Dearest / mostTicks > costs.Unit;
    }

    /// <summary>The cost of a color as the first run.</summary>
    public long Begin(int color) => begin[color];

    public long SetUp(int color) => setUp[color];

    /// <summary>
    /// The cost of an arc after another: a change, or within a very long run a set-up.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Next(int from, int to)
    {
        if (pairs.Length > 0)
        {
            return pairs[(from * colorCount) + to];
        }

        return from == to ? again[to] : setUp[to];
    }

    /// <summary>A cost in ticks, rounded down to whole units.</summary>
    public long TicksOf(decimal? cost) => cost is { } amount ? Scale.Down(amount) : Forbidden;

    /// <summary>
    /// Whether leaving out a run between two others never makes their change dearer than the two were.
    /// </summary>
    public bool ObeysTriangleInequality { get; }

    /// <summary>For each color a, the least <c>Next(a, b) + after[b]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheapestFrom(ReadOnlySpan<long> after, Span<long> cheapest)
    {
        if (pairs.Length == 0)
        {
            var others = new TwoLeast();
            for (var to = 0; to < after.Length; to++)
            {
                others.Offer(to, setUp[to] + after[to]);
            }

            for (var from = 0; from < cheapest.Length; from++)
            {
                cheapest[from] = Capped(IsForbidden(again[from]) ? others.Without(from) : others.Least);
            }

            return;
        }

        for (var from = 0; from < cheapest.Length; from++)
        {
            cheapest[from] = Capped(MinPlus.LeastSum(pairs.AsSpan(from * colorCount, colorCount), after));
        }
    }

    /// <summary>For each color b, the least <c>before[a] + Next(a, b)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheapestInto(ReadOnlySpan<long> before, Span<long> cheapest)
    {
        if (pairs.Length == 0)
        {
            var others = new TwoLeast();
            for (var from = 0; from < before.Length; from++)
            {
                others.Offer(from, before[from]);
            }

            for (var to = 0; to < cheapest.Length; to++)
            {
                cheapest[to] = Capped(setUp[to] + (IsForbidden(again[to]) ? others.Without(to) : others.Least));
            }

            return;
        }

        cheapest.Fill(Forbidden);
        for (var from = 0; from < before.Length; from++)
        {
            if (!IsForbidden(before[from]))
            {
                MinPlus.Lower(cheapest, pairs.AsSpan(from * colorCount, colorCount), before[from]);
            }
        }

        foreach (ref var ticks in cheapest)
        {
            ticks = Capped(ticks);
        }
    }

    private long CheapestEntry(int color)
    {
        if (pairs.Length == 0)
        {
            return setUp[color];
        }

        var others = Enumerable.Range(0, colorCount).Where(from => from != color);
        return others.Select(from => Next(from, color)).DefaultIfEmpty(Forbidden).Min();
    }

    private bool HasNoShortcuts()
    {
        var colors = Enumerable.Range(0, colorCount);
        return colorCount <= MostColorsForTriangles
            && colors.All(via => colors.All(from => colors.All(to => IsNoShortcut(from, via, to))));
    }

    private bool IsNoShortcut(int from, int via, int to)
    {
        // Two runs of one color that come together are one, which takes at most one more set-up.
        var rejoined = HasBatches ? setUp[to] : 0;
        var direct = from == to ? rejoined : Next(from, to);
        return via == from || via == to || direct <= Next(from, via) + Next(via, to);
    }

    /// <summary>Scratch: the two least of some values, and which color has the least.</summary>
    private struct TwoLeast()
    {
        private int owner = -1;
        private long second = Forbidden;

        public long Least { get; private set; } = Forbidden;

        public readonly long Without(int color) => color == owner ? second : Least;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int color, long value)
        {
            second = Math.Min(second, Math.Max(value, Least));
            if (value < Least)
            {
                Least = value;
                owner = color;
            }
        }
    }
}
