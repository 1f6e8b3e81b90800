namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: each color's cheapest plan under some <see cref="Rents"/>, and the bound that they prove.
/// </summary>
internal interface IRentPlans
{
    /// <summary>Plans every color. Returns the work done, or null if cancelled.</summary>
    long? Find(Workers workers);

    /// <summary>Like <see cref="Find"/>, but the plans need only be good enough to steer the rents by.</summary>
    long? FindRoughly(Workers workers) => Find(workers);

    /// <summary>The bound, in units of 1 / <see cref="Rents.Scale"/> loads.</summary>
    long Value();

    /// <summary>
    /// Adds, for each step, how many more slots and servers the plans use than at the one before. The caller counts
    /// every item in as it arrives.
    /// </summary>
    void CountUse(Span<(int Waiting, int Loaded)> changes);
}
