namespace SortingBuffer;

/// <summary>Items in their new order, with what that order costs and how far from the best it can be.</summary>
public sealed record Reordered<T>
{
    private readonly ValueArray<T> items;

    /// <summary>Makes one, as a test or a serializer would.</summary>
    /// <param name="items">The items in output order.</param>
    /// <param name="instance">The problem that they posed.</param>
    /// <param name="solution">Its solution.</param>
    public Reordered(ImmutableArray<T> items, Instance instance, Solution solution)
    {
        this.items = items;
        Instance = instance;
        Solution = solution;
    }

    /// <summary>The items in output order.</summary>
    public ImmutableArray<T> Items => items.Items;

    /// <summary>With lanes, the one from 0 that each of the <see cref="Items"/> goes through. Else empty.</summary>
    public ImmutableArray<int> Lanes => Solution.Schedule.Lanes;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This counts the runs, or with several servers the loads,
    /// whatever the rules charge.
    /// </summary>
    public int Cost => Solution.Cost;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This bounds the runs. Under costs, a batch size or a start
    /// color it only counts the colors.
    /// </summary>
    public int LowerBound => Solution.LowerBound;

    /// <summary>
    /// For what was minimized, see <see cref="Weighted"/>. This is true only if the runs are proved least as well, so
    /// under costs, a batch size or a start color it can be false for the best schedule.
    /// </summary>
    public bool IsOptimal => Solution.IsOptimal;

    /// <inheritdoc cref="Solution.Weighted"/>
    public WeightedResult Weighted => Solution.Weighted;

    /// <summary>The problem that the items posed, with the cost of their old order.</summary>
    public Instance Instance { get; }

    /// <summary>The schedule as input positions, and the proof of the bound.</summary>
    public Solution Solution { get; }

    /// <summary>The cost that was minimized, and its bound.</summary>
    public override string ToString() => Solution.ToString();

    internal static Reordered<T> FromInput(ImmutableArray<T> input, Instance instance, Solution solution) =>
        new(ImmutableArray.CreateRange(solution.Schedule.Order, item => input[item]), instance, solution);
}
