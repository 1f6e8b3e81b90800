using LanguageExt;
using static System.FormattableString;

namespace SortingBuffer.Rounding;

/// <summary>The rounding after a step.</summary>
/// <param name="Server">The server's color, or -1.</param>
/// <param name="Held">How many items of each color wait.</param>
/// <param name="Z">For each color, the weight of the intervals that have ended.</param>
/// <param name="ZAtMark">What that was at its last mark.</param>
/// <param name="Removed">What this step removed, in order. A mark switches the server even if no item waits.</param>
internal sealed record RoundingState(
    int Server,
    ValueArray<int> Held,
    ValueArray<double> Z,
    ValueArray<double> ZAtMark,
    ValueArray<RoundingRemoval> Removed
);

/// <summary>The paper's rounding of the interval LP. docs/paper/rounding.md proves its guarantees.</summary>
internal static class LpRounding
{
    // Thresholds give way by this share of epsilon, so that 0.1 + 0.2 and 0.3 count alike.
    private const double Tolerance = 1e-6;
    private const long MostFractions = 5_000_000;

    public static SortingError? CheckEpsilon(double epsilon) =>
        epsilon is > 0 and < 0.25
            ? null
            : new SortingError.InvalidArgument(
                nameof(epsilon),
                Invariant($"Epsilon must be above 0 and below 0.25, but is {epsilon}.")
            );

    /// <summary>
    /// Rounding keeps x and z for every color at every step, which can be far more than the LP has variables.
    /// </summary>
    public static SortingError? CheckSize(int steps, int colors)
    {
        var size = (long)steps * colors;
        return size > MostFractions
            ? new SortingError.TooLarge("LP rounding", "pairs of a step and a color", size, MostFractions, "Use auto.")
            : null;
    }

    /// <summary>The instance whose LP to solve, so that the rounded schedule fits the buffer that was given.</summary>
    public static Either<SortingError, Instance> Shrink(Instance instance, double epsilon)
    {
        if (CheckEpsilon(epsilon) is { } error)
        {
            return error;
        }

        // The rounding holds at most 1 / share times the items that the LP holds between two arrivals.
        var share = 0.5 - (2 * epsilon);
        var heldByLp = (int)(((instance.BufferSize - 1) * share) + 1e-9);
        return instance.WithBufferSize(heldByLp + 1);
    }

    public static IEnumerable<RoundingState> Steps(
        Instance instance,
        ImmutableArray<LpFraction> fractions,
        double epsilon
    )
    {
        var colors = instance.ColorCount;
        var state = new RoundingState(
            Server: -1,
            Held: new int[colors].Freeze(),
            Z: new double[colors].Freeze(),
            ZAtMark: new double[colors].Freeze(),
            Removed: ImmutableArray<RoundingRemoval>.Empty
        );
        for (var step = 0; step * colors < fractions.Length; step++)
        {
            int? arrival = step < instance.ItemCount ? instance.Colors[step] : null;
            var steps = fractions.Length / colors;
            var room = PrintedIntervalLp.RoomAfter(step, steps, instance.ItemCount, instance.BufferSize);
            state = Step(state, arrival, fractions.Slice(step * colors, colors), epsilon, room);
            yield return state;
        }
    }

    public static Schedule ScheduleOf(Instance instance, IEnumerable<RoundingState> steps)
    {
        var transition = new Transition(instance);
        var heads = transition.FirstHeads();
        var order = new List<int>(instance.ItemCount);
        foreach (var (color, count, _) in steps.SelectMany(state => state.Removed.Items))
        {
            order.AddRange(transition.Queue.AsSpan(heads[color], count));
            heads[color] += count;
        }

        return Schedule.Of(instance, [.. order]);
    }

    private static RoundingState Step(
        RoundingState before,
        int? arrival,
        ImmutableArray<LpFraction> fractions,
        double epsilon,
        int room
    )
    {
        var colors = Enumerable.Range(0, fractions.Length);
        var z = colors.Select(color => before.Z[color] + fractions[color].Ending).ToImmutableArray();
        var threshold = epsilon * (1 - Tolerance);
        var marked = colors.Where(color => z[color] - before.ZAtMark[color] >= threshold).ToImmutableArray();
        var zAtMark = colors.Select(color => marked.Contains(color) ? z[color] : before.ZAtMark[color]);
        var held = before.Held.Items;
        if (arrival is { } entering)
        {
            held = held.SetItem(entering, held[entering] + 1);
        }

        var state = new RoundingState(
            before.Server,
            held,
            z,
            zAtMark.ToImmutableArray(),
            Removed: ImmutableArray<RoundingRemoval>.Empty
        );

        // Rule (i): an item of the server's color leaves at once.
        if (arrival == state.Server)
        {
            state = Remove(state, state.Server, RoundingRule.Current);
        }

        // Rule (ii): the server visits each color whose Z has grown by epsilon.
        foreach (var color in marked)
        {
            state = Remove(state, color, RoundingRule.Marked);
        }

        // Rule (iii): it ends on the color that has a clear majority of the LP's server, if one has.
        var major = colors.MinBy(color => fractions[color].Away);
        var hasMajority = fractions[major].Away <= 0.5 - threshold;
        if (hasMajority && major != state.Server)
        {
            state = Remove(state, major, RoundingRule.Majority);
        }

        while (state.Held.Items.Sum(count => count) > room)
        {
            var fullest = state.Held.Items.IndexOf(state.Held.Items.Max());
            state = Remove(state, fullest, RoundingRule.Forced);
        }

        return state;
    }

    private static RoundingState Remove(RoundingState state, int color, RoundingRule rule) =>
        state with
        {
            Server = color,
            Held = state.Held.Items.SetItem(color, 0),
            Removed = state.Removed.Items.Add(new(color, state.Held[color], rule)),
        };
}
