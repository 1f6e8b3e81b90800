namespace SortingBuffer;

/// <summary>
/// Takes results apart. These are extension methods, so that any which callers have written stay in force.
/// </summary>
public static class Deconstruction
{
    /// <summary>Its Order, Cost. That counts runs: under costs, see <see cref="Schedule.WeightedCost"/>.</summary>
    public static void Deconstruct(this Schedule value, out ImmutableArray<int> order, out int cost)
    {
        ArgumentNullException.ThrowIfNull(value);
        order = value.Order;
        cost = value.Cost;
    }

    /// <summary>
    /// Its Schedule, Cost, LowerBound. Those count runs: under costs, see <see cref="Solution.Weighted"/>.
    /// </summary>
    public static void Deconstruct(this Solution value, out Schedule schedule, out int cost, out int lowerBound)
    {
        ArgumentNullException.ThrowIfNull(value);
        schedule = value.Schedule;
        cost = value.Cost;
        lowerBound = value.LowerBound;
    }

    /// <summary>
    /// Its Items, Cost, LowerBound. Those count runs: under costs, see <see cref="Reordered{T}.Weighted"/>.
    /// </summary>
    public static void Deconstruct<T>(
        this Reordered<T> value,
        out ImmutableArray<T> items,
        out int cost,
        out int lowerBound
    )
    {
        ArgumentNullException.ThrowIfNull(value);
        items = value.Items;
        cost = value.Cost;
        lowerBound = value.LowerBound;
    }

    /// <summary>Its BufferSize, Solution.</summary>
    public static void Deconstruct(this SweepPoint value, out int bufferSize, out Solution solution)
    {
        ArgumentNullException.ThrowIfNull(value);
        bufferSize = value.BufferSize;
        solution = value.Solution;
    }

    /// <summary>Its Key, Items.</summary>
    public static void Deconstruct<T, TKey>(this KeyRun<T, TKey> value, out TKey key, out ImmutableArray<T> items)
    {
        ArgumentNullException.ThrowIfNull(value);
        key = value.Key;
        items = value.Items;
    }
}
