using LanguageExt;

namespace SortingBuffer.Constructions;

/// <summary>The reduction from m servers to m + 1, which makes the problem NP-hard for any number of them.</summary>
public static class ExtraServer
{
    // No instance has a negative color.
    private const int NewColor = -1;

    /// <summary>
    /// Puts k items of a new color between each two items, which keeps one server busy. For every m, the optimum of the
    /// result with m + 1 servers is the optimum of the original with m, plus 1. Original item i becomes item i * (k +
    /// 1).
    /// </summary>
    /// <param name="instance">An instance of at least two items, without rules.</param>
    public static Either<SortingError, Instance> Pad(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (instance.RequireNoRules("Padding for an extra server", "Leave them out.") is { } refusal)
        {
            return refusal;
        }

        var n = instance.ItemCount;
        var k = instance.BufferSize;
        if (n < 2)
        {
            return new SortingError.InvalidArgument(
                nameof(instance),
                $"Padding goes between items, so it needs at least 2, but there are {n}."
            );
        }

        var paddedCount = n + ((n - 1.0) * k);
        if (Limits.CheckItems("The padded input", paddedCount, "Use fewer items or a smaller buffer.") is { } error)
        {
            return error;
        }

        var padding = Enumerable.Repeat(NewColor, k);
        var padded = instance.Colors.SelectMany((color, item) => item == 0 ? [color] : padding.Append(color));
        return Instance.Create(padded, k);
    }
}
