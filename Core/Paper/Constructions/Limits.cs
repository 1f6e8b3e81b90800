namespace SortingBuffer.Constructions;

internal static class Limits
{
    private const int MostItems = 20_000_000;

    /// <summary>
    /// Sizes grow as powers of the arguments, so they are worked out as doubles, which cannot overflow.
    /// </summary>
    public static SortingError? CheckItems(string subject, double items, string remedy) =>
        items > MostItems
            ? new SortingError.TooLarge(subject, "items", (long)Math.Min(items, 1e18), MostItems, remedy)
            : null;
}
