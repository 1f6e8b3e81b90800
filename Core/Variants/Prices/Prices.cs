namespace SortingBuffer.Variants;

/// <summary>
/// A point on the way to the optimum of the run LP, which asks for fractions of runs that cover each item and each
/// output position once. It is only a proposal: a shortest path in integers decides what it proves.
/// </summary>
/// <param name="Items">The prices of the items, summed along <see cref="Transition.Queue"/>.</param>
/// <param name="Positions">The prices of the output positions, summed from 0.</param>
/// <param name="Runs">The runs worth keeping in mind, in falling order of their ends.</param>
/// <param name="Flows">The fraction of each of them in use.</param>
internal sealed record Prices(
    ValueArray<double> Items,
    ValueArray<double> Positions,
    ValueArray<Run> Runs,
    ValueArray<double> Flows
)
{
    /// <summary>
    /// Starts from a schedule and a flat rent for each step that an item waits. As in lot sizing, all the rent
    /// together is of the order of the cost of the runs.
    /// </summary>
    public static Prices Start(Transition transition, ImmutableArray<Run> schedule)
    {
        var n = transition.Instance.ItemCount;
        var slots = transition.Instance.Slots;
        var runsPerItem = (double)schedule.Length / n;
        var rent = 0.35 * runsPerItem / slots;

        // An item's price rises with the step at which it is ready, and a position's falls as fast. So a run's
        // reduced cost holds the rent for the steps between the two.
        var items = new double[transition.Queue.Length];
        for (var head = 0; head + 1 < items.Length; head++)
        {
            var isGap = transition.Queue[head] == Transition.Never;
            var ready = Math.Max(0, transition.ReadyAt(head));
            var price = isGap ? 0 : runsPerItem + (rent * (slots + ready));
            items[head + 1] = items[head] + price;
        }

        var positions = new double[n + 1];
        for (var position = 0; position < n; position++)
        {
            positions[position + 1] = positions[position] - (rent * position);
        }

        return new(items.Freeze(), positions.Freeze(), schedule, ImmutableArray.CreateRange(schedule, _ => 1.0));
    }

    /// <summary>The same point with only the runs in use, which takes far less memory to put aside.</summary>
    public Prices Trimmed()
    {
        var used = Enumerable.Range(0, Runs.Length).Where(index => Flows[index] > 0).ToImmutableArray();
        return this with
        {
            Runs = ImmutableArray.CreateRange(used, index => Runs[index]),
            Flows = ImmutableArray.CreateRange(used, index => Flows[index]),
        };
    }

    /// <summary>
    /// What a run costs beyond the prices of its items and positions. At the optimum none is negative.
    /// </summary>
    public double ReducedCost(Run run) =>
        1 - (Items[run.To] - Items[run.From]) - (Positions[run.End] - Positions[run.Start]);

    /// <summary>
    /// The summed item prices in units of 1 / <paramref name="scale"/>, with nothing for the gaps between
    /// colors.
    /// </summary>
    public ImmutableArray<long> Rounded(Transition transition, double scale = BoundCertificate.UnitsPerRun)
    {
        // The clamp keeps every sum far from overflow, whatever the floating-point steps have done.
        var maxPrice = (double)(1L << 56) / Items.Length;
        var prefix = new long[Items.Length];
        for (var head = 1; head < prefix.Length; head++)
        {
            var price = Math.Round(Items[head] * scale) - Math.Round(Items[head - 1] * scale);
            var isGap = transition.Queue[head - 1] == Transition.Never;
            var units = isGap || double.IsNaN(price) ? 0 : (long)Math.Clamp(price, -maxPrice, maxPrice);
            prefix[head] = prefix[head - 1] + units;
        }

        return prefix.Freeze();
    }

    /// <summary>Each item's price, in input order, from the prices summed along the queue.</summary>
    public static long[] ByItem(Transition transition, ImmutableArray<long> prefix)
    {
        var prices = new long[transition.Instance.ItemCount];
        for (var head = 0; head < prefix.Length; head++)
        {
            if (transition.Queue[head] != Transition.Never)
            {
                prices[transition.Queue[head]] = prefix[head + 1] - prefix[head];
            }
        }

        return prices;
    }
}
