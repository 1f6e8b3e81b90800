namespace SortingBuffer.Benchmarks;

/// <summary>Rules for benchmarks, with made-up costs.</summary>
internal static class RuleSets
{
    /// <summary>Paint: a change costs 10, and more for each step toward a lighter color.</summary>
    public static decimal PaintCost(int from, int to) => 10 + (3 * Math.Max(0, Lightness(to) - Lightness(from)));

    public static (string Name, Rules Rules)[] Of(Instance instance)
    {
        var costs = ChangeCosts.ByPair(instance.ColorCount, (from, to) => PaintCost(from, to)).OrThrow();
        var delay = 2 * instance.BufferSize;
        return
        [
            ("batch size 10", new() { BatchSize = 10 }),
            ("run limit 15", new() { RunLimit = 15 }),
            ("delay 2k", new() { MaxDelay = delay }),
            ("costs", new() { Costs = costs }),
            (
                "limit, delay, start, costs",
                new()
                {
                    RunLimit = 15,
                    MaxDelay = delay,
                    StartColor = 0,
                    Costs = costs,
                }
            ),
        ];
    }

    private static int Lightness(int color) => SplitMix.Below(9, seed: 5, color);
}
