using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The bound under rules as a method: solves its linear program, round by round. A long input is priced in windows that
/// overlap, which fit the cache and can be priced in parallel.
/// </summary>
internal sealed class RuledPrices(Timetable timetable, SearchSettings settings) : PriceRounds
{
    // A window's prices are off near its ends, for a few times the buffer size.
    private const int MarginPerSlot = 4;
    private const int ItemsPerMargin = 40;
    private const int ManyWindows = 8;

    private const int MostAtOnce = 16;

    // In bytes.
    private const int KeptPerItem = 220;
    private const int KeptPerNode = 24;
    private const long WorkingPerItem = 600;
    private const int WorkingPerNode = 32;

    private readonly long windowCount = Math.Max(
        1,
        timetable.Instance.ItemCount
            / Math.Max(settings.WindowItems / 4, (long)ItemsPerMargin * MarginPerSlot * timetable.Instance.Slots)
    );
    private RuledWindow[] windows = [];

    // The ticks that count as 1 in the prices: the mean cost of an arc in the first order known.
    private double typical;

    /// <summary>The prices that have proved the most, or null before any were judged.</summary>
    public RuledPaths? Best { get; private set; }

    public Timetable Timetable => timetable;

    /// <summary>What a guide is made from, or null before any prices were judged.</summary>
    public PricedPart? Guiding => Best is null ? null : new(timetable, Best, settings);

    protected override double Growth => 1.5;

    protected override int FirstRounds => 4;

    /// <summary>The part of the memory limit that they take, if they fit.</summary>
    public long BytesWithinLimit => Fits ? Math.Clamp(BytesBeyondItems, 0, MostBytes) : 0;

    protected override bool Fits =>
        BytesBeyondItems <= Math.Max(MostBytes, 16 << 20)
        && BytesBeyondItems < 4L * int.MaxValue
        && ArcSweep.NodeCount(timetable) < int.MaxValue / 2;

    private long MostBytes => settings.MaxBytes - (settings.MaxBytes / 8);

    /// <summary>What one window needs during a round.</summary>
    private long WorkingBytes =>
        1
        + (
            ((WorkingPerItem * timetable.Instance.ItemCount) + (WorkingPerNode * ArcSweep.NodeCount(timetable)))
            / windowCount
        );

    /// <summary>
    /// About the least memory that will do: what the windows keep, two sets of paths, a guide, and one round.
    /// </summary>
    private long BytesBeyondItems
    {
        get
        {
            var perItem = (long)KeptPerItem - settings.BytesPerItem;
            var kept = (perItem * timetable.Instance.ItemCount) + (KeptPerNode * ArcSweep.NodeCount(timetable));
            return kept + RuledGuide.BytesFor(timetable, settings) + WorkingBytes;
        }
    }

    protected override void Release() => windows = [];

    protected override bool Improve(Schedule? best, Turn turn)
    {
        var order = best?.Order ?? timetable.Instance.InputOrder();
        var placeOf = PlacesIn(order);
        if (windows.Length == 0)
        {
            typical = MeanCostOfArc(timetable, order);
            windows = FirstWindows(placeOf);
        }

        var atOnce = (int)Math.Clamp(1 + ((MostBytes - BytesBeyondItems) / WorkingBytes), 2, MostAtOnce);
        var improved = new RuledWindow?[windows.Length];
        turn.Workers.AtMost(atOnce)
            .RunWithin(turn.Budget, windows.Length, (index, budget) =>
            {
                var window = windows[index];
                var own = OrderWithin(placeOf, window.From, window.Timetable.Instance.ItemCount);
                improved[index] = window.AfterRound(Rounds, typical, own, budget, turn.Cancellation);
                windows[index] = improved[index] ?? window;
            });
        return Array.TrueForAll(improved, window => window is not null);
    }

    protected override (Standing<Schedule>, bool)? Judge(Standing<Schedule> standing, Turn turn)
    {
        if (RuledPaths.Of(timetable, JoinedPrices(), turn.Cancellation) is not { } paths)
        {
            return null;
        }

        // No schedule pays more than the dearest change for each item.
        turn.Budget.Spend(ArcSweep.Work(timetable));
        if (paths.Value > timetable.Costs.Dearest * timetable.Instance.ItemCount)
        {
            return (standing.WithBound(TickScale.Never, BoundProof.RuleCertificate), true);
        }

        var gain = paths.Value - (Best?.Value ?? -Ticks.Forbidden);
        Best = gain > 0 ? paths : Best;

        // On a long input the next rounds take seconds, in which a wider beam gains more.
        var negligible = (typical / 32) + (paths.Value / (windowCount >= ManyWindows ? 75 : 300));
        return (standing.WithCertificates(new(Rules: paths.Certificate(timetable))), Math.Abs(gain) < negligible);
    }

    private RuledWindow[] FirstWindows(int[] placeOf)
    {
        var n = timetable.Instance.ItemCount;
        var margin = (long)MarginPerSlot * timetable.Instance.Slots;
        var count = windowCount;
        RuledWindow WindowAt(int index)
        {
            var from = (int)Math.Max(0, (index * (long)n / count) - margin);
            var to = (int)Math.Min(n, ((index + 1L) * n / count) + margin);
            var own = count == 1 ? timetable : timetable.Slice(from, to);
            return RuledWindow.Start(own, from, typical, OrderWithin(placeOf, from, to - from));
        }

        return [.. Enumerable.Range(0, (int)count).Select(WindowAt)];
    }

    private static double MeanCostOfArc(Timetable timetable, ImmutableArray<int> order)
    {
        var costs = timetable.CostsOfArcs(order).Select(ticks => Math.Min(ticks, timetable.Costs.Dearest)).ToList();
        return (double)Math.Max(costs.Sum(), timetable.Costs.Scale.TicksPerUnit) / costs.Count;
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
    private ImmutableArray<long> JoinedPrices()
    {
        var transition = timetable.Transition;
        var prices = new long[transition.Instance.ItemCount];
        var filled = 0;
        foreach (var window in windows)
        {
            var own = window.ItemPrices(typical);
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
