namespace SortingBuffer.Bounds;

/// <summary>
/// A point on the way to the optimum of the run LP, which asks for fractions of runs that cover each item and each
/// output position once. It is only a proposal: <see cref="PricedPaths"/> decides, in integers, what it proves.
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
        var (n, slots) = (transition.Instance.ItemCount, transition.Instance.Slots);
        var share = (double)schedule.Length / n;
        var rent = 0.35 * share / slots;
        var (items, positions) = (new double[transition.Queue.Length], new double[n + 1]);
        for (var head = 1; head < items.Length; head++)
        {
            var exists = transition.Queue[head - 1] != Transition.Never;
            items[head] =
                items[head - 1] + (exists ? share + (rent * (slots + Math.Max(0, transition.ReadyAt(head - 1)))) : 0);
        }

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

    /// <summary>What a run costs beyond the prices of its items and positions. At the optimum none is negative.</summary>
    public double ReducedCost(Run run) =>
        1 - (Items[run.To] - Items[run.From]) - (Positions[run.End] - Positions[run.Start]);

    /// <summary>The summed item prices in units of 1 / <see cref="PricedPaths.Scale"/>, with nothing for the gaps between colors.</summary>
    public ImmutableArray<long> Rounded(Transition transition)
    {
        // The clamp keeps every sum far from overflow, whatever the floating-point steps have done.
        var most = (double)(1L << 56) / Items.Length;
        var prefix = new long[Items.Length];
        for (var head = 1; head < prefix.Length; head++)
        {
            var price = Math.Round(Items[head] * PricedPaths.Scale) - Math.Round(Items[head - 1] * PricedPaths.Scale);
            var counts = transition.Queue[head - 1] != Transition.Never && !double.IsNaN(price);
            prefix[head] = prefix[head - 1] + (counts ? (long)Math.Clamp(price, -most, most) : 0);
        }

        return prefix.Freeze();
    }
}
