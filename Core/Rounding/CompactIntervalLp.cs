using LanguageExt;

namespace SortingBuffer.Rounding;

/// <summary>
/// The interval LP with about 4n rows. Each color is one unit of flow that passes from visit to visit of the server,
/// and the paper's intervals are the gaps between the visits.
/// </summary>
/// <remarks>
/// A gap that gathers k items would overflow the buffer, so it is left out, which makes this form slightly tighter
/// than the printed one. The server may also idle, which changes no optimum: whatever idles could have stayed on its
/// last color. So a visit need start only when it has an item to remove, and go on only as far as another arrives.
/// </remarks>
/// <param name="Instance">The input, with the LP's buffer size.</param>
/// <param name="Program">The LP.</param>
/// <param name="Stays">What the first variables stand for.</param>
internal sealed record CompactIntervalLp(
    Instance Instance,
    LinearProgram Program,
    ValueArray<CompactIntervalLp.Stay> Stays
)
{
    private const long MostVariables = 300_000;
    private const long MostFractions = 5_000_000;

    /// <summary>The instance must have an item.</summary>
    public static Either<SortingError, CompactIntervalLp> Build(Instance instance)
    {
        var (n, steps, k) = (instance.ItemCount, PrintedIntervalLp.Steps(instance), instance.Slots);
        var transition = new Transition(instance);
        var queue = transition.Queue;

        // An item must leave by the step at which k of its color, itself included, have arrived.
        int Deadline(int head, int color) =>
            transition.Starts[color + 1] - 1 - head >= k ? queue[head + k - 1] : steps - 1;
        var heads = Enumerable
            .Range(0, instance.ColorCount)
            .SelectMany(
                color =>
                    Enumerable.Range(
                        transition.Starts[color],
                        transition.Starts[color + 1] - 1 - transition.Starts[color]
                    ),
                (color, head) => (Color: color, Head: head)
            );
        var size = heads.Sum(item => 2L * (Deadline(item.Head, item.Color) - queue[item.Head] + 3));
        if (size > MostVariables)
        {
            return new SortingError.TooLarge(
                "The compact interval LP",
                "variables",
                size,
                MostVariables,
                "Use the run bound (run-lp) for a bound, and auto for a schedule."
            );
        }

        // For each item, the flow for which it is the oldest of its color not yet removed, and the flow that removed it
        // on arrival in a visit that began earlier. For each step, the change in the server's use and in the items held.
        var (oldest, met, busy, held) = (Sum.Many(n), Sum.Many(n), Sum.Many(steps), Sum.Many(steps));
        var (stays, variables) = (new List<Stay>(), new List<Variable>());
        void Add(Sum from, Sum? to, Stay stay, int removedAtFirst, bool meetsAnother)
        {
            var variable = variables.Count;
            stays.Add(stay);
            variables.Add(new(stay.IsNew ? 1 : 0, 1, IsMostImplied: true));
            from.Add(variable, 1);
            to?.Add(variable, -1);
            if (stay.First <= stay.Last)
            {
                busy[stay.First].Add(variable, 1);
                busy.ElementAtOrDefault(stay.Last + 1)?.Add(variable, -1);
                held[stay.First].Add(variable, removedAtFirst);
                held[stay.Last].Add(variable, meetsAnother ? 1 : 0);
            }
        }

        foreach (var (color, head) in heads)
        {
            // A visit starts, or one that met this item is under way. Either it ends there or it lasts until the next item.
            void Branch(Sum from, int step, int next, int removed)
            {
                var (isNew, upcoming) = (removed > 0, queue[next]);
                var first = isNew ? step : step + 1;
                Add(
                    from,
                    upcoming == Transition.Never ? null : oldest[upcoming],
                    new(color, first, step, isNew),
                    removed,
                    meetsAnother: false
                );
                if (upcoming != Transition.Never)
                {
                    Add(from, met[upcoming], new(color, first, upcoming, isNew), removed, meetsAnother: true);
                }
            }

            Branch(met[queue[head]], queue[head], head + 1, removed: 0);
            for (var (step, next) = (queue[head], head); step <= Deadline(head, color); step++)
            {
                next += queue[next] == step ? 1 : 0;
                Branch(oldest[queue[head]], step, next, next - head);
            }
        }

        for (var step = 0; step < steps; step++)
        {
            foreach (
                var (sums, most) in new[]
                {
                    (busy, 1),
                    (
                        held,
                        step == steps - 1 ? 0
                        : step < n - 1 ? k - 1
                        : k
                    ),
                }
            )
            {
                sums[step].Add(variables.Count, 1);
                sums.ElementAtOrDefault(step + 1)?.Add(variables.Count, -1);
                variables.Add(new(0, most));
            }
        }

        var firsts = transition.FirstHeads().Select(head => queue[head]).ToHashSet();
        return new CompactIntervalLp(
            instance,
            new(
                0,
                variables.ToImmutableArray(),
                ImmutableArray.CreateRange([
                    .. oldest.Select((sum, item) => sum.Exactly(firsts.Contains(item) ? 1 : 0)),
                    .. met.Select(sum => sum.Exactly(0)),
                    .. busy.Select((sum, step) => sum.Exactly(step == 0 ? 1 : 0)),
                    .. held.Select((sum, step) => sum.Exactly(step < n ? 1 : 0)),
                ])
            ),
            stays.ToImmutableArray()
        );
    }

    /// <summary>Rounding keeps x and z for every color at every step, which can be far more than the LP has variables.</summary>
    public static SortingError? CheckFractions(Instance instance) =>
        (long)PrintedIntervalLp.Steps(instance) * instance.ColorCount is > MostFractions and var size
            ? new SortingError.TooLarge("LP rounding", "pairs of a step and a color", size, MostFractions, "Use auto.")
            : null;

    /// <summary>The paper's x and z for each step, color by color.</summary>
    public ImmutableArray<Fraction> Fractions(ValueArray<double> values)
    {
        var colors = Instance.ColorCount;
        var fractions = Enumerable
            .Repeat(new Fraction(Away: 1, Ending: 0), PrintedIntervalLp.Steps(Instance) * colors)
            .ToArray();
        for (var variable = 0; variable < Stays.Length; variable++)
        {
            var (stay, weight) = (Stays[variable], values[variable]);
            for (var step = Math.Max(stay.First - 1, 0); step <= stay.Last && weight > 0; step++)
            {
                ref var fraction = ref fractions[(step * colors) + stay.Color];
                fraction =
                    step >= stay.First
                        ? fraction with
                        {
                            Away = fraction.Away - weight,
                        }
                        : fraction with
                        {
                            Ending = fraction.Ending + (stay.IsNew ? weight : 0),
                        };
            }
        }

        return fractions.Freeze();
    }

    /// <summary>The server has a color from one step to another, as a new visit, which costs 1, or as more of one.</summary>
    internal readonly record struct Stay(int Color, int First, int Last, bool IsNew);
}
