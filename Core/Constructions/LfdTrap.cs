using LanguageExt;

namespace SortingBuffer.Constructions;

/// <summary>The inputs on which longest forward distance is far from optimal.</summary>
public static class LfdTrap
{
    /// <summary>
    /// The input with colors 0 to n and a buffer of n^3 + n slots. Color 0 fills the buffer, and always comes back a
    /// little sooner than some other color, so LFD leaves it there and pays n(n+1)/2 + 1. Serving it first costs n + 1.
    /// </summary>
    /// <param name="n">The number of colors besides color 0, at least 1.</param>
    public static Either<SortingError, Instance> Create(int n) =>
        n < 1 ? new SortingError.InvalidArgument(nameof(n), $"n must be at least 1, but is {n}.")
        : Limits.CheckItems(
            "The LFD trap",
            Math.Pow(n, 3) + (n * (n + 1.0) * (n + 2.0) / 6) + n - 1,
            "Use a smaller n."
        )
            is { } error
            ? error
        : Instance.Create(Colors(n), (n * n * n) + n);

    private static IEnumerable<int> Colors(int n) =>
        Enumerable
            .Repeat(0, (n * n * n) - 1)
            .Concat(
                from line in Enumerable.Range(0, n)
                let top = n - line
                from color in Enumerable
                    .Range(0, top + 1)
                    .Concat(Enumerable.Range(1, top).SelectMany(color => Enumerable.Repeat(color, color - 1)))
                select color
            );
}
