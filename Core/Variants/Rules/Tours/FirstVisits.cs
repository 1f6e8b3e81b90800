namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for a travelling salesman's problem that no schedule beats. A schedule visits the colors for the first time
/// in some order, which is a <i>tour</i> from a depot and back. It costs at least that tour plus <see cref="Fixed"/>.
/// </summary>
internal sealed class FirstVisits
{
    private readonly Timetable timetable;

    // For each color, what Fixed takes each of its later batches to cost.
    private readonly long[] prepaid;

    /// <param name="timetable">The costs and the spans.</param>
    /// <param name="cap">The cost of some schedule. No link need be dearer than that, even a forbidden one.</param>
    public FirstVisits(Timetable timetable, long cap)
    {
        this.timetable = timetable;
        Cap = cap;
        var costs = timetable.Costs;
        var colors = Enumerable.Range(0, Depot);
        prepaid = [.. colors.Select(color => LaterBatchesOf(color) > 0 ? CheapestBatchOf(color) : 0)];
        Fixed = colors.Sum(color => LaterBatchesOf(color) * prepaid[color]);

        long[] Into(int to) => [.. colors.Select(from => Math.Min(costs.Next(from, to), cap)), BeginOf(to)];
        Links = [.. colors.Select(Into), new long[Depot + 1]];
    }

    /// <summary>The node after the colors.</summary>
    public int Depot => timetable.Instance.ColorCount;

    public long Cap { get; }

    /// <summary>What the batches cost at least that a color needs beyond its first.</summary>
    public long Fixed { get; }

    /// <summary>For each node, the cost of a link from each other. A bound after <see cref="Close"/>.</summary>
    public long[][] Links { get; }

    /// <summary>
    /// Between two first visits a schedule may pass through colors that have several items, so a link is a shortest
    /// path through those. And a color cannot come before one whose first item must leave sooner.
    /// </summary>
    public void Close(Budget budget)
    {
        var colors = Enumerable.Range(0, Depot);
        foreach (var via in colors.Where(color => ItemsOf(color) > 1))
        {
            budget.Spend(2L * Depot * Depot);
            foreach (var to in colors.Where(color => color != via))
            {
                var onward = Links[to][via] - prepaid[via];
                for (var from = 0; from < Depot; from++)
                {
                    var detour = from == via ? Cap : Math.Max(0, Links[via][from] + onward);
                    Links[to][from] = Math.Min(Links[to][from], detour);
                }
            }
        }

        var heads = timetable.Transition.Starts;
        foreach (var to in colors)
        {
            foreach (var from in colors.Where(color => timetable.First[heads[color]] >= timetable.Last[heads[to]]))
            {
                Links[to][from] = Cap;
            }
        }
    }

    /// <summary>The cost of always going to the nearest new color. No bound from these links can be higher.</summary>
    public long GreedyCost()
    {
        var left = Enumerable.Range(0, Depot).ToList();
        var total = Fixed;
        var last = Depot;
        while (left.Count > 0)
        {
            var next = left.MinBy(color => Links[color][last]);
            total = Math.Min(Cap, total + Links[next][last]);
            left.Remove(next);
            last = next;
        }

        return total;
    }

    /// <summary>The items in the order of a tour, each color in one run. That may well break a rule.</summary>
    /// <param name="sources">For each node, the one before it.</param>
    public ImmutableArray<int> OrderOf(int[] sources)
    {
        var colors = new Stack<int>();
        for (var color = sources[Depot]; color != Depot; color = sources[color])
        {
            colors.Push(color);
        }

        return
        [
            .. timetable.Transition.OlderFirst(colors.SelectMany(color => Enumerable.Repeat(color, ItemsOf(color)))),
        ];
    }

    private int ItemsOf(int color) => timetable.EndOf(color) - timetable.Transition.Starts[color];

    private int LaterBatchesOf(int color) => (ItemsOf(color) - 1) / (timetable.FreshRoom + 1);

    private long CheapestBatchOf(int color)
    {
        var costs = timetable.Costs;
        var entry = Math.Min(costs.CheapestEntries[color], costs.Dearest);
        return costs.HasBatches ? Math.Min(entry, costs.SetUp(color)) : entry;
    }

    private long BeginOf(int color)
    {
        var canBeFirst = timetable.First[timetable.Transition.Starts[color]] == 0;
        return canBeFirst ? Math.Min(timetable.Costs.Begin(color), Cap) : Cap;
    }
}
