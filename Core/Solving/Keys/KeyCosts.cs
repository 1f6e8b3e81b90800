using LanguageExt;

namespace SortingBuffer;

/// <summary>Turns the caller's functions of keys into a table of color numbers.</summary>
/// <param name="rules">The functions.</param>
/// <param name="keys">The key of each color.</param>
/// <param name="itemColors">
/// How many of those an item has. A start key beyond them is never changed to, so nobody is asked what that costs.
/// </param>
internal sealed class KeyCosts<T, TKey>(KeyRules<T, TKey> rules, ImmutableArray<TKey> keys, int itemColors)
{
    public Either<SortingError, ChangeCosts> Table()
    {
        var byColor = new decimal[keys.Length];
        for (var color = 0; color < itemColors; color++)
        {
            byColor[color] = rules.KeyCost?.Invoke(keys[color]) ?? 1;
            if (KeyText.IfNegative(byColor[color], keys[color]) is { } error)
            {
                return error;
            }
        }

        var needsPairs = rules.ChangeCost is not null || rules.IsForbidden is not null;
        return needsPairs ? ByPair(byColor) : ChangeCosts.ByColor(byColor);
    }

    private Either<SortingError, ChangeCosts> ByPair(decimal[] byColor)
    {
        SortingError? firstNegative = null;
        var table = ChangeCosts.ByPair(keys.Length, Cell);
        return firstNegative is null ? table : firstNegative;

        decimal? Cell(int from, int to)
        {
            if (to >= itemColors)
            {
                return 0;
            }

            if (from != to && rules.IsForbidden?.Invoke(keys[from], keys[to]) == true)
            {
                return null;
            }

            var cost = rules.ChangeCost?.Invoke(keys[from], keys[to]) ?? byColor[to];
            firstNegative ??= KeyText.IfNegative(cost, keys[from], keys[to]);
            return cost;
        }
    }
}
