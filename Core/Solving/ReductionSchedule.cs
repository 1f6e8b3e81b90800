using LanguageExt;
using SortingBuffer.Constructions;

namespace SortingBuffer;

/// <summary>A schedule to take through the lemmas of the hardness proof.</summary>
internal sealed record ReductionSchedule(Schedule Schedule, bool IsFromPartition)
{
    // Without a partition no schedule meets the target, so a short search shows as much as a long one.
    private const int Effort = 5;

    /// <summary>The proof's own schedule if the numbers have a partition, and else the solver's.</summary>
    public static Either<SortingError, ReductionSchedule> For(ThreePartition reduction, int[] numbers)
    {
        if (EqualSums.Find(numbers, reduction.TargetSum) is { } sets)
        {
            return reduction.ScheduleFor(sets).Map(schedule => new ReductionSchedule(schedule, IsFromPartition: true));
        }

        var solved = Solver.Solve(reduction.Instance, new() { Effort = Effort });
        return solved.Map(solution => new ReductionSchedule(solution.Schedule, IsFromPartition: false));
    }
}
