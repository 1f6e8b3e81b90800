using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>
/// A beam for any number of servers and any buffer size, ranked by a <see cref="RentGuide"/>. It looks for a good
/// schedule, and proves nothing.
/// </summary>
/// <remarks>
/// A layer holds the states that have read about equally far. Layers by the number of loads would favor the states that
/// lag, because those have not yet paid what the guide overlooks.
/// </remarks>
internal sealed class RentBeam
{
    private const int JobSize = 16;

    private readonly Transition transition;
    private readonly int width;
    private readonly double itemsPerLayer;
    private readonly Func<RentMoves> newJob;
    private readonly List<RentMoves> jobs = [];
    private readonly List<SparseState>?[] layers;
    private readonly Dictionary<ulong, int> places = [];
    private long[] ranks = [];
    private (int Cost, ImmutableStack<(int, int)> Choices) best = (int.MaxValue, []);

    private RentBeam(Transition transition, RentGuide guide, int serverCount, int cost, int width)
    {
        this.transition = transition;
        this.width = width;
        var heads = transition.FirstHeads();
        var headOfItem = ImmutableArray.CreateRange(transition.Instance.Colors, color => heads[color]++);
        newJob = () => new(transition, guide, headOfItem, serverCount);
        itemsPerLayer = Math.Max(1, (double)transition.Instance.ItemCount / cost);
        layers = new List<SparseState>?[LayerOf(transition.Instance.ItemCount) + 1];
    }

    /// <summary>The most states that a layer may keep within a memory limit.</summary>
    public static long WidestFor(Instance instance, int serverCount, long maxBytes)
    {
        var holdings = Math.Min(instance.ColorCount, (long)instance.Slots + serverCount);
        return maxBytes / (4000 + (400 * holdings) + instance.ColorCount);
    }

    /// <summary>About what a beam costs for each unit of its width.</summary>
    public static double WorkPerWidth(Instance instance, int cost) =>
        cost * (500 + (40.0 * Math.Min(instance.ColorCount, instance.Slots)));

    /// <summary>
    /// The loads and evictions of a schedule, up to where the input ends. Null if the budget ends or it is cancelled.
    /// </summary>
    /// <param name="transition">The instance.</param>
    /// <param name="guide">Ranks the states.</param>
    /// <param name="serverCount">The number of servers.</param>
    /// <param name="cost">What some schedule costs, which is about the number of layers.</param>
    /// <param name="width">The most states in a layer.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="workers">The threads.</param>
    public static IEnumerable<(int Load, int Evict)>? Run(
        Transition transition,
        RentGuide guide,
        int serverCount,
        int cost,
        int width,
        Budget budget,
        Workers workers
    )
    {
        var beam = new RentBeam(transition, guide, serverCount, cost, width);
        beam.Add(beam.newJob().Start());
        for (var layer = 0; layer < beam.layers.Length; layer++)
        {
            // A short run ends in the layer where it began, so a layer is taken up until it stays empty.
            for (var allowed = width; beam.layers[layer] is { } states; allowed = Math.Max(1, allowed / 2))
            {
                beam.layers[layer] = null;
                beam.Cut(states, allowed);
                if (budget.IsSpent || !beam.Expand(states, budget, workers))
                {
                    return null;
                }
            }
        }

        return beam.best.Choices.Reverse();
    }

    private int LayerOf(int arrived) => (int)(arrived / itemsPerLayer);

    private bool Expand(List<SparseState> states, Budget budget, Workers workers)
    {
        var jobCount = (states.Count + JobSize - 1) / JobSize;
        while (jobs.Count < jobCount)
        {
            jobs.Add(newJob());
        }

        var isDone = workers.Run(jobCount, job =>
        {
            foreach (
                ref readonly var state in CollectionsMarshal.AsSpan(states)[
                    (job * JobSize)..Math.Min(states.Count, (job + 1) * JobSize)
                ]
            )
            {
                jobs[job].Expand(state);
            }
        });
        foreach (var job in CollectionsMarshal.AsSpan(jobs)[..jobCount])
        {
            job.Reached.ForEach(Add);
            job.Reached.Clear();
            budget.Spend(job.Work);
            job.Work = 0;
        }

        return isDone;
    }

    private void Add(SparseState state)
    {
        if (state.Arrived == transition.Instance.ItemCount)
        {
            // Once all have arrived, each color that still waits takes one load.
            var cost = state.Loads + state.Holdings.Count(holding => holding.Count > 0);
            best = cost < best.Cost ? (cost, state.Choices) : best;
            return;
        }

        var layer = layers[LayerOf(state.Arrived)] ??= [];
        layer.Add(state);
        if (layer.Count >= 8L * width)
        {
            Cut(layer, width);
        }
    }

    /// <summary>
    /// Keeps the best states, each once. Two that only share a hash lose one of them, which a beam can afford.
    /// </summary>
    private void Cut(List<SparseState> layer, int allowed)
    {
        var states = CollectionsMarshal.AsSpan(layer);
        places.Clear();
        foreach (var state in states)
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, state.Hash, out var isKnown);
            place = isKnown ? place : places.Count - 1;
            if (!isKnown || state.Rank < states[place].Rank)
            {
                states[place] = state;
            }
        }

        if (places.Count > allowed)
        {
            ranks = ranks.WithRoomFor(places.Count);
            Selection.KeepBest(states[..places.Count], allowed, ranks);
        }

        CollectionsMarshal.SetCount(layer, Math.Min(places.Count, allowed));
    }
}
