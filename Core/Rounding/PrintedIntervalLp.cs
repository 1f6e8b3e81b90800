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

    /// <summary>The instance must have an item.</summary>
    public static Either<SortingError, LinearProgram> Build(Instance instance, bool isIntegral)
    {
        var (steps, colors) = (Steps(instance), instance.ColorCount);

        // An interval has up to three entries for each of its steps.
        var (entries, limit) = (colors * Math.Pow(steps + 1, 3) / 2, isIntegral ? MostIntegralEntries : MostEntries);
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

        var (apart, away, held) = (Sum.Many(colors * steps), Sum.Many(steps), Sum.Many(steps));
        var (left, variable) = (Sum.Many(colors), 0);
        for (var color = 0; color < colors; color++)
        {
            for (var first = 0; first < steps; first++)
            {
                for (var last = first; last < steps; last++, variable++)
                {
                    for (var (step, gathered) = (Math.Max(first - 1, 0), 0); step <= last; step++)
                    {
                        // Counting the step before an interval keeps two intervals of a color from touching.
                        apart[(color * steps) + step].Add(variable, 1);
                        if (step >= first)
                        {
                            gathered += step < instance.ItemCount && instance.Colors[step] == color ? 1 : 0;
                            away[step].Add(variable, 1);
                            (step == steps - 1 ? left[color] : held[step]).Add(variable, gathered);
                        }
                    }
                }
            }
        }

        // A color has one run more than it has intervals, less one for an interval at either end. All colors but one
        // have the first kind, and all but one the second.
        return new LinearProgram(
            2 - colors,
            Enumerable.Repeat(new Variable(Cost: 1, Most: 1), variable).ToImmutableArray(),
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
