namespace SortingBuffer.Variants;

/// <summary>
/// How far the LP under rules has been solved. A long input is priced in windows that overlap, which fit the cache and
/// can be priced in parallel.
/// </summary>
/// <param name="Typical">
/// The ticks that count as 1 in the prices: the mean cost of an arc in the first order known.
/// </param>
/// <param name="Windows">Where the method stands.</param>
/// <param name="Best">The prices that have proved the most, or null before any were tried.</param>
/// <param name="Rounds">How often arcs were priced and prices improved.</param>
/// <param name="Settled">Whether the last rounds changed the bound by too little to go on.</param>
internal sealed record RuledProgram(
    double Typical,
    ImmutableArray<RuledWindow> Windows,
    RuledPaths? Best,
    int Rounds,
    bool Settled
)
{
    private const int MostRounds = 94;

    // A window's prices are off near its ends, for a few times the buffer size.
    private const int MarginPerSlot = 4;
    private const int ItemsPerMargin = 40;

    public bool HasManyWindows => Windows.Length >= 8;

    /// <summary>A little more than the memory that the prices and their guide take.</summary>
    public static long Bytes(Timetable timetable) =>
        (RuledGuide.BytesPerCell * timetable.Cells)
        + (48 * ArcSweep.NodeCount(timetable))
        + (800L * timetable.Instance.ItemCount);

    /// <summary>Starts from an order: the best schedule, or the input's if none is known.</summary>
    public static RuledProgram Start(Timetable timetable, ImmutableArray<int> order, int leastWindowItems)
    {
        var n = timetable.Instance.ItemCount;
        var typical = MeanCostOfArc(timetable, order);
        var margin = (long)MarginPerSlot * timetable.Instance.Slots;
        var count = Math.Max(1, n / Math.Max(leastWindowItems, ItemsPerMargin * margin));
        var placeOf = PlacesIn(order);
        RuledWindow WindowAt(int index)
        {
            var from = (int)Math.Max(0, (index * (long)n / count) - margin);
            var to = (int)Math.Min(n, ((index + 1L) * n / count) + margin);
            var own = count == 1 ? timetable : timetable.Slice(from, to);
            return RuledWindow.Start(own, from, typical, OrderWithin(placeOf, from, to - from));
        }

        return new(
            typical,
            [.. Enumerable.Range(0, (int)count).Select(WindowAt)],
            Best: null,
            Rounds: 0,
            Settled: false
        );
    }

    /// <summary>
    /// Goes on for half as many rounds again, and sees what the prices prove. If the budget ends first, it is spent.
    /// </summary>
    public RuledProgram Advance(Timetable timetable, ImmutableArray<int> order, Budget budget, Workers workers)
    {
        var rounds = Math.Max(4, 3 * Rounds / 2);
        var placeOf = PlacesIn(order);
        var advanced = new RuledWindow?[Windows.Length];
        var shares = Array.ConvertAll(advanced, _ => new Budget(budget.Left / Windows.Length));
        workers.Run(Windows.Length, index =>
        {
            var window = Windows[index];
            var own = OrderWithin(placeOf, window.From, window.Timetable.Instance.ItemCount);
            advanced[index] = window.After(Rounds..rounds, Typical, own, shares[index], workers.Cancellation);
        });
        ImmutableArray<RuledWindow> windows = [.. advanced.OfType<RuledWindow>()];
        if (windows.Length < Windows.Length)
        {
            budget.Spend(budget.Left);
            return this;
        }

        budget.Spend(shares.Sum(share => share.Spent) + ArcSweep.Work(timetable));
        if (
            RuledPaths.Of(timetable, JoinedPrices(timetable.Transition, windows), workers.Cancellation) is not { } paths
        )
        {
            return this;
        }

        var gain = paths.Value - (Best?.Value ?? -TickCosts.Forbidden);
        // On a long input the next rounds take seconds, in which a wider beam gains more.
        var negligible = (Typical / 32) + (paths.Value / (HasManyWindows ? 75 : 300));
        var settled = Math.Abs(gain) < negligible || rounds >= MostRounds;
        return new(Typical, windows, gain > 0 ? paths : Best, rounds, settled);
    }

    private static double MeanCostOfArc(Timetable timetable, ImmutableArray<int> order)
    {
        var costs = timetable.CostsOfArcs(order).Select(ticks => Math.Min(ticks, timetable.Costs.Dearest)).ToList();
        return (double)Math.Max(costs.Sum(), timetable.Costs.Scale) / costs.Count;
    }

    private static int[] PlacesIn(ImmutableArray<int> order)
    {
        var placeOf = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
        {
            placeOf[order[position]] = position;
        }

        return placeOf;
    }

    private static ImmutableArray<int> OrderWithin(int[] placeOf, int from, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(item => placeOf[from + item])];

    /// <summary>
    /// The windows' prices, summed along the queue. Adding one amount to all prices of a window changes nothing in it,
    /// so each is shifted to agree with the one before in the middle of their overlap, where it takes over.
    /// </summary>
    private ImmutableArray<long> JoinedPrices(Transition transition, ImmutableArray<RuledWindow> windows)
    {
        var prices = new long[transition.Instance.ItemCount];
        var filled = 0;
        foreach (var window in windows)
        {
            var own = window.ItemPrices(Typical);
            var overlap = filled - window.From;
            var middle = Enumerable.Range(overlap / 4, overlap / 2);
            var shift = (long)middle.Select(item => prices[window.From + item] - own[item]).DefaultIfEmpty().Average();
            for (var item = overlap / 2; item < own.Length; item++)
            {
                prices[window.From + item] = own[item] + shift;
            }

            filled = window.From + own.Length;
        }

        // The clamp keeps every sum far from overflow.
        var prefix = new long[transition.Queue.Length];
        var most = (1L << 56) / prefix.Length;
        for (var head = 1; head < prefix.Length; head++)
        {
            var item = transition.Queue[head - 1];
            prefix[head] = prefix[head - 1] + (item == Transition.Never ? 0 : Math.Clamp(prices[item], -most, most));
        }

        return prefix.Freeze();
    }
}
