namespace SortingBuffer.Tests.TwoSlot;

/// <summary>The two-slot rule as the paper prints it.</summary>
internal static class PrintedRule
{
    /// <summary>The cost and the sizes after each prefix, the empty one first.</summary>
    /// <param name="colors">The input.</param>
    /// <param name="dropsLargeColor">
    /// Whether step 3(b) drops a previous color of size 2 or more that it does not shrink, as its proof means it to.
    /// </param>
    public static List<(int Cost, Dictionary<char, int> Sizes)> Steps(string colors, bool dropsLargeColor)
    {
        List<(int Cost, Dictionary<char, int> Sizes)> steps = [(0, []), (1, new() { [colors[0]] = 1 })];
        for (var i = 2; i <= colors.Length; i++)
        {
            var ((cost, before), color, previous) = (steps[i - 1], colors[i - 1], colors[i - 2]);
            var (sizes, j) = (new Dictionary<char, int>(before), colors.AsSpan(0, i).LastIndexOfAnyExcept(color) + 1);
            if (before.TryGetValue(color, out var size))
            {
                sizes =
                    color == previous ? sizes
                    : before.GetValueOrDefault(previous) == 1 ? new() { [previous] = 1 }
                    : [];
                sizes[color] = size + 1;
            }
            else if (j > 0 && steps[j - 1].Sizes.ContainsKey(color) && before.GetValueOrDefault(colors[j - 1]) == 1)
            {
                sizes = new() { [colors[j - 1]] = 1 };
            }
            else
            {
                (cost, sizes[color]) = (cost + 1, 1);
                if (before.GetValueOrDefault(previous) >= 2 && steps[i - 2].Sizes.ContainsKey(color))
                {
                    sizes[previous] = 1;
                }
                else if (before.GetValueOrDefault(previous) >= 2 && dropsLargeColor)
                {
                    sizes.Remove(previous);
                }
            }

            steps.Add((cost, sizes));
        }

        return steps;
    }
}
