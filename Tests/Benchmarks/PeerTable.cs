using Google.OrTools.Sat;

namespace SortingBuffer.Benchmarks;

/// <summary>
/// auto beside CP-SAT. Both get every core and the same time, and CP-SAT's hint is the schedule that auto starts from.
/// Building its model is not timed, and neither is compiling ours.
/// </summary>
internal static class PeerTable
{
    private const double Limit = 10;

    // With few cores CP-SAT would leave the clauses out of its linear program.
    private const string FullLp = "subsolvers:'max_lp'";

    public static void Print(IEnumerable<Instance> instances)
    {
        Measure.Header(
            "items",
            "colors",
            "buffer",
            "hint",
            "auto: cost / bound",
            "time",
            "CP-SAT: cost / bound",
            "time"
        );
        foreach (var instance in instances)
        {
            var hint = Solver.Solve(instance, new() { Effort = 0 }).OrThrow().Schedule;

            // This call has the code compiled.
            Measure.Within(0.5, instance);
            var (ours, ourTime) = Measure.Time(() => Measure.Within(Limit, instance).Weighted);
            var (peer, peerBound, peerTime) = Solve(new(hint));
            var peerCost = peer?.WeightedCost;
            if (peerBound > ours.Cost || peerBound > peerCost || ours.LowerBound > peerCost)
            {
                throw new InvalidOperationException(
                    $"A bound is above a cost: auto {ours.Cost} / {ours.LowerBound}, CP-SAT {peerCost} / {peerBound}."
                );
            }

            Measure.Row(
                instance.ItemCount,
                instance.ColorCount,
                instance.Rules.Lanes is { } lanes
                    ? $"{lanes} lanes of {instance.Rules.LaneDepth}"
                    : instance.BufferSize,
                hint.WeightedCost,
                $"{ours.Cost} / {ours.LowerBound}",
                $"{ourTime:0.000} s",
                $"{peerCost ?? (object)"none"} / {peerBound}",
                $"{peerTime:0.00} s"
            );
        }
    }

    private static (Schedule? Schedule, decimal Bound, double Seconds) Solve(PositionModel model)
    {
        using var solver = new CpSolver
        {
            StringParameters = $"max_time_in_seconds:{Limit} num_workers:{Environment.ProcessorCount} {FullLp}",
        };
        var (status, seconds) = Measure.Time(() => solver.Solve(model.Model));
        var schedule = status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => model.Replay(solver),
            CpSolverStatus.Unknown => null,
            _ => throw new InvalidOperationException($"CP-SAT says {status}, but the hint is a schedule."),
        };
        return (schedule, (decimal)Math.Round(Math.Max(0, solver.BestObjectiveBound)), seconds);
    }
}
