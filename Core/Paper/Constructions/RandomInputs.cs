using LanguageExt;

namespace SortingBuffer.Constructions;

/// <summary>
/// Lazy sequences of random keys, from 0 to one less than the number of colors, for <see cref="Instance.Create"/>. The
/// same seed gives the same keys on every machine.
/// </summary>
public static class RandomInputs
{
    /// <summary>All colors are equally likely.</summary>
    public static Either<SortingError, IEnumerable<int>> Uniform(int itemCount, int colorCount, int seed) =>
        Check(itemCount, colorCount) is { } error
            ? error
            : Either<SortingError, IEnumerable<int>>.Right(Generators.Uniform(itemCount, colorCount, seed));

    /// <summary>Color c is drawn in proportion to 1 / (c + 1). It takes 8 bytes of memory for each color.</summary>
    public static Either<SortingError, IEnumerable<int>> Zipf(int itemCount, int colorCount, int seed) =>
        Check(itemCount, colorCount) is { } error
            ? error
            : Either<SortingError, IEnumerable<int>>.Right(Generators.Zipf(itemCount, colorCount, seed));

    private static SortingError.InvalidArgument? Check(int itemCount, int colorCount)
    {
        if (itemCount < 0)
        {
            return new(nameof(itemCount), $"The number of items must be at least 0, but is {itemCount}.");
        }

        return colorCount < 1 || colorCount > Array.MaxLength
            ? new(nameof(colorCount), $"The number of colors must be from 1 to {Array.MaxLength}, but is {colorCount}.")
            : null;
    }
}
