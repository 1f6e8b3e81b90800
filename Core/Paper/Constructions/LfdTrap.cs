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
    public static Either<SortingError, Instance> Create(int n)
    {
        if (n < 1)
        {
            return new SortingError.InvalidArgument(nameof(n), $"n must be at least 1, but is {n}.");
        }

        var itemCount = Math.Pow(n, 3) + (n * (n + 1.0) * (n + 2.0) / 6) + n - 1;
        if (Limits.CheckItems("The LFD trap", itemCount, "Use a smaller n.") is { } error)
        {
            return error;
        }

        var cube = n * n * n;
        var filling = Enumerable.Repeat(0, cube - 1);
        var lines = Enumerable.Range(0, n).SelectMany(line => Line(top: n - line));
        return Instance.Create(filling.Concat(lines), cube + n);
    }

    /// <summary>The colors 0 to top once each, and then c - 1 more items of each color c from 1 up.</summary>
    private static IEnumerable<int> Line(int top)
    {
        var onceEach = Enumerable.Range(0, top + 1);
        var repeats = Enumerable.Range(1, top).SelectMany(color => Enumerable.Repeat(color, color - 1));
        return onceEach.Concat(repeats);
    }
}
