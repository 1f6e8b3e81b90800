namespace SortingBuffer.Tests.TwoSlot;

/// <summary>Shows where the two-slot rule fails as the paper prints it.</summary>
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
        Assert.Equal(
            (claimed, optimum),
            (PrintedRule.Steps(colors, dropsLargeColor)[^1].Cost, BruteForce.Optimum(colors, 2))
        );
        Assert.All(Inputs.All(colors.Length - 1, colors.Length).Skip(1), shorter =>
            Assert.Equal(BruteForce.Optimum(shorter, 2), PrintedRule.Steps(shorter, dropsLargeColor)[^1].Cost)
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
}
