namespace SortingBuffer.Tests.TwoSlot;

/// <summary>Keeps the two-slot rule as the paper prints it, to show where it fails.</summary>
public class PrintedRuleTests
{
    [Theory]
    [InlineData(false, "AABBA", 2, 3)]
    [InlineData(true, "ABACABA", 5, 4)]
    public void The_printed_rule_fails_first_on_this_input(
        bool dropsLargeColor,
        string colors,
        int claimed,
        int optimum
    )
    {
        Assert.Equal((claimed, optimum), (Printed(colors, dropsLargeColor)[^1].Cost, BruteForce.Optimum(colors, 2)));
        Assert.All(Inputs.All(colors.Length - 1, colors.Length).Skip(1), shorter =>
            Assert.Equal(BruteForce.Optimum(shorter, 2), Printed(shorter, dropsLargeColor)[^1].Cost)
        );
    }

    [Fact]
    public void Taking_any_color_on_the_way_back_fails_first_on_ABA()
    {
        Assert.Contains("BAAB", Reconstructions("ABAB"));
        Assert.Equal((3, 2), (Runs("BAAB"), BruteForce.Optimum("ABAB", 2)));
        Assert.Equal(
            ["ABA", "ABB"],
            Inputs
                .All(3, 3)
                .Where(colors => Reconstructions(colors).Any(order => Runs(order) > BruteForce.Optimum(colors, 2)))
        );
    }

    private static int Runs(string order) => order.Where((color, at) => at == 0 || color != order[at - 1]).Count();

    /// <summary>Every order that the printed way back allows, even with the right sets.</summary>
    private static IEnumerable<string> Reconstructions(string colors) =>
        colors == ""
            ? [""]
            : from color in TwoSlotOracle.Best(colors).Finishing
            let held = colors.LastIndexOf(color)
            from earlier in Reconstructions(colors[..held])
            select earlier + colors[(held + 1)..] + color;

    /// <summary>The cost and the sizes after each prefix, the empty one first.</summary>
    /// <param name="colors">The input.</param>
    /// <param name="dropsLargeColor">
    /// Whether step 3(b) drops a previous color of size 2 or more that it does not shrink, as its proof means it to.
    /// </param>
    private static List<(int Cost, Dictionary<char, int> Sizes)> Printed(string colors, bool dropsLargeColor)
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
