using LanguageExt;
using SortingBuffer.Rounding;
using static System.FormattableString;

namespace SortingBuffer;

/// <summary>The rounding of a fractional solution of the interval LP, with every step kept.</summary>
public sealed record RoundingTrace
{
    // How far a given fraction may lie outside 0 to 1, so that sums of weights and a solver's output pass.
    private const double Slack = 1e-6;

    private readonly ValueArray<RoundingStep> steps;

    /// <summary>The fractions come step by step, and within a step color by color.</summary>
    internal RoundingTrace(Instance instance, ImmutableArray<LpFraction> fractions, double epsilon)
    {
        var colors = instance.ColorCount;
        var states = LpRounding.Steps(instance, fractions, epsilon).ToList();
        steps = states
            .Select((state, step) => new RoundingStep(step, fractions.Slice(step * colors, colors), state))
            .ToImmutableArray();
        Epsilon = epsilon;
        Schedule = LpRounding.ScheduleOf(instance, states);
    }

    /// <summary>The epsilon that was used.</summary>
    public double Epsilon { get; }

    /// <summary>The steps in order; none if there are no items.</summary>
    public ImmutableArray<RoundingStep> Steps => steps.Items;

    /// <summary>The items in the order of their removal. It fits the instance's buffer.</summary>
    public Schedule Schedule { get; }

    /// <summary>
    /// Rounds fractions of your own, with no LP solver. They need not solve the LP. If they do not, the guarantees are
    /// void, and <see cref="RoundingRule.Forced"/> keeps the schedule within the buffer.
    /// </summary>
    /// <param name="instance">The problem, without rules, with the buffer size that the schedule must fit.</param>
    /// <param name="stepCount">The number of steps: one for each item, and any more to empty the buffer.</param>
    /// <param name="fractionAt">From a step and a color, both counted from 0, to x and z, both from 0 to 1.</param>
    /// <param name="epsilon">Above 0 and below 1/4.</param>
    public static Either<SortingError, RoundingTrace> Of(
        Instance instance,
        int stepCount,
        Func<int, int, LpFraction> fractionAt,
        double epsilon
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(fractionAt);
        var refusal = instance.RequireNoRules("A rounding trace", "Trace the instance without them.")
            ?? LpRounding.CheckEpsilon(epsilon)
            ?? CheckStepCount(instance, stepCount);
        if (refusal is not null)
        {
            return refusal;
        }

        var fractions = new LpFraction[stepCount * instance.ColorCount];
        for (var index = 0; index < fractions.Length; index++)
        {
            var (step, color) = Math.DivRem(index, instance.ColorCount);
            var fraction = fractionAt(step, color);
            if (!IsWeight(fraction.Away) || !IsWeight(fraction.Ending))
            {
                return new SortingError.InvalidArgument(
                    nameof(fractionAt),
                    $"x and z must be from 0 to 1, but at step {step} color {color} has "
                        + Invariant($"x = {fraction.Away} and z = {fraction.Ending}.")
                );
            }

            fractions[index] = fraction;
        }

        return new RoundingTrace(instance, fractions.Freeze(), epsilon);
    }

    /// <summary>A line for each step, and the schedule.</summary>
    public override string ToString()
    {
        object[] lines = [.. Steps, Schedule];
        return string.Join('\n', lines);
    }

    private static bool IsWeight(double value) => value is >= -Slack and <= 1 + Slack;

    private static SortingError? CheckStepCount(Instance instance, int stepCount) =>
        stepCount < instance.ItemCount
            ? new SortingError.InvalidArgument(
                nameof(stepCount),
                $"Each item needs a step to arrive in, so there must be at least {instance.ItemCount}, not {stepCount}."
            )
            : LpRounding.CheckSize(stepCount, instance.ColorCount);
}
