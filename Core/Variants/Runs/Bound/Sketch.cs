namespace SortingBuffer.Variants;

/// <summary>Prices for the run bound that need no linear program.</summary>
internal static class Sketch
{
    /// <summary>
    /// Starts from a flat rent that is known to be about right. Each item is priced at what it adds to its color's
    /// cheapest chain under that rent, so no run has a negative reduced cost. Null if cancelled.
    /// </summary>
    public static Prices? AtRent(
        RunGraph graph,
        double rent,
        ImmutableArray<Run> schedule,
        CancellationToken cancellation
    )
    {
        var transition = graph.Transition;
        var n = transition.Instance.ItemCount;
        var positions = Enumerable
            .Range(0, n + 1)
            .Select(position => -rent * position * position / 2)
            .ToImmutableArray();
        var distance = ImmutableArray.CreateRange(positions, price => (long)((positions[n] - price) * RunPaths.Scale));
        if (RunGuide.Of(graph, distance, maxBytes: 0, cancellation) is not { } guide)
        {
            return null;
        }

        // A head at which no run can start has no chain. Its item is free, and the one before it bears both prices.
        var items = new double[transition.Queue.Length];
        var chain = 0L;
        for (var head = items.Length - 2; head >= 0; head--)
        {
            var later = transition.Queue[head + 1] == Transition.Never ? 0 : chain;
            chain = graph.Opens[head] ? guide.Chain(head) : later;
            items[head] = items[head + 1] - ((double)(chain - later) / RunPaths.Scale);
        }

        return new(items.Freeze(), positions, schedule, ImmutableArray.CreateRange(schedule, _ => 1.0));
    }
}
