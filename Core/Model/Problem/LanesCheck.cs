namespace SortingBuffer;

/// <summary>Finds what keeps lanes from making sense for an instance.</summary>
internal static class LanesCheck
{
    private const int MostLanes = 1000;

    public static SortingError? FirstFault(Rules rules, Instance instance) =>
        OfShape(rules, instance.BufferSize) ?? OfItemLanes(rules, instance.ItemCount);

    /// <summary>What can be found wrong without looking at the items.</summary>
    public static SortingError? OfShape(Rules rules, int bufferSize) =>
        (rules.Lanes, rules.LaneDepth) switch
        {
            (null, null) => null,
            (null, _) => new SortingError.InvalidArgument(nameof(rules.Lanes), "A lane depth needs a number of lanes."),
            (_, null) => new SortingError.InvalidArgument(nameof(rules.LaneDepth), "Lanes need a depth."),
            (> MostLanes and int lanes, _) => new SortingError.TooLarge(
                "The buffer",
                "lanes",
                lanes,
                MostLanes,
                "Use fewer."
            ),
            (int lanes, int depth) when (long)lanes * depth != bufferSize => new SortingError.InvalidArgument(
                nameof(Instance.BufferSize),
                $"{lanes} lanes of {depth} hold {(long)lanes * depth} items, but the buffer size is {bufferSize}."
            ),
            _ => null,
        };

    private static SortingError.InvalidArgument? OfItemLanes(Rules rules, int itemCount)
    {
        if (rules.ItemLanes is not { } settled)
        {
            return null;
        }

        if (rules.Lanes is not { } lanes)
        {
            return new(nameof(rules.ItemLanes), "Settled lanes need a number of lanes and a depth.");
        }

        if (settled.Count != itemCount)
        {
            return new(nameof(rules.ItemLanes), $"There are {settled.Count} settled lanes for {itemCount} items.");
        }

        var item = settled.TakeWhile(lane => lane is null || (lane >= 0 && lane < lanes)).Count();
        return item == itemCount
            ? null
            : new(
                nameof(rules.ItemLanes),
                $"Item {item} has lane {settled[item]}, but the lanes are 0 to {lanes - 1}."
            );
    }
}
