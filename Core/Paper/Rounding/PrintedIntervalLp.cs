using LanguageExt;

namespace SortingBuffer.Rounding;

/// <summary>
/// The interval LP as the paper prints it. At step i item i arrives, the server picks a color, and all of that color
/// leave; k - 1 more steps empty the buffer. A variable says that steps s to t are a maximal interval without color c.
/// Steps count from 0 here.
/// </summary>
internal static class PrintedIntervalLp
{
    private const long MostEntries = 10_000_000;
    private const long MostIntegralEntries = 1_000_000;

    public static int Steps(Instance instance) => instance.ItemCount + instance.Slots - 1;

    /// <summary>
    /// The most items that may wait after a step: none at the end, and before an arrival one less than the slots.
    /// </summary>
    public static int RoomAfter(int step, int steps, int itemCount, int slots)
    {
        if (step == steps - 1)
        {
            return 0;
        }

        var anotherArrives = step < itemCount - 1;
        return anotherArrives ? slots - 1 : slots;
    }

    /// <summary>The instance must have an item.</summary>
    public static Either<SortingError, LinearProgram> Build(Instance instance, bool isIntegral)
    {
        var steps = Steps(instance);
        var colors = instance.ColorCount;

        // An interval has up to three entries for each of its steps.
        var entries = colors * Math.Pow(steps + 1, 3) / 2;
        var limit = isIntegral ? MostIntegralEntries : MostEntries;
        if (entries > limit)
        {
            return new SortingError.TooLarge(
                $"The printed interval {(isIntegral ? "IP" : "LP")}",
                "matrix entries",
                (long)Math.Min(entries, 1e18),
                limit,
                "Use the compact form (interval-lp) or the run bound (run-lp)."
            );
        }

        // The rows: a color's intervals stay apart, all colors but one are away at each step, the items held fit the
        // buffer, and none of a color is left at the end.
        var apart = Sum.Many(colors * steps);
        var away = Sum.Many(steps);
        var held = Sum.Many(steps);
        var left = Sum.Many(colors);
        var variableCount = 0;
        for (var color = 0; color < colors; color++)
        {
            for (var first = 0; first < steps; first++)
            {
                for (var last = first; last < steps; last++)
                {
                    AddInterval(variableCount, color, first, last);
                    variableCount++;
                }
            }
        }

        void AddInterval(int variable, int color, int first, int last)
        {
            // Counting the step before an interval keeps two intervals of a color from touching.
            for (var step = Math.Max(first - 1, 0); step <= last; step++)
            {
                apart[(color * steps) + step].Add(variable, 1);
            }

            var gathered = 0;
            for (var step = first; step <= last; step++)
            {
                if (step < instance.ItemCount && instance.Colors[step] == color)
                {
                    gathered++;
                }

                away[step].Add(variable, 1);
                var waiting = step == steps - 1 ? left[color] : held[step];
                waiting.Add(variable, gathered);
            }
        }

        // A color has one run more than it has intervals, less one for an interval at either end. All colors but one
        // have the first kind, and all but one the second.
        return new LinearProgram(
            2 - colors,
            Enumerable.Repeat(new Variable(Cost: 1, Most: 1), variableCount).ToImmutableArray(),
            ImmutableArray.CreateRange([
                .. apart.Select(sum => sum.AtMost(1)),
                .. away.Select(sum => sum.Exactly(colors - 1)),
                .. held.Take(instance.ItemCount - 1).Select(sum => sum.AtMost(instance.Slots - 1)),
                .. left.Select(sum => sum.Exactly(0)),
            ]),
            isIntegral
        );
    }
}
