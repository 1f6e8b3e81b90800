using LanguageExt;

namespace SortingBuffer.Constructions;

/// <summary>The reduction from m servers to m + 1, which makes the problem NP-hard for any number of them.</summary>
public static class ExtraServer
{
    /// <summary>
    /// Puts k items of a new color between each two items, which keeps one server busy. For every m, the optimum of the
    /// result with m + 1 servers is the optimum of the original with m, plus 1. Original item i becomes item i * (k + 1).
    /// </summary>
    /// <param name="instance">An instance of at least two items.</param>
    public static Either<SortingError, Instance> Pad(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var (n, k) = (instance.ItemCount, instance.BufferSize);
        return n < 2
                ? new SortingError.InvalidArgument(
                    nameof(instance),
                    $"Padding goes between items, so it needs at least 2, but there are {n}."
                )
            : Limits.CheckItems("The padded input", n + ((n - 1.0) * k), "Use fewer items or a smaller buffer.")
                is { } error
                ? error
            : Instance.Create(
                instance.Colors.SelectMany((color, item) => Enumerable.Repeat(-1, item == 0 ? 0 : k).Append(color)),
                k
            );
    }
}
