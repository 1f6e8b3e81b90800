using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Work;

/// <summary>The input's own order, on as many servers as the result that is held against it.</summary>
/// <param name="Runs">Its runs, or its loads on several servers.</param>
/// <param name="Cost">What the rules charge for it, or null if no way round a forbidden change is known.</param>
internal sealed record Baseline(int Runs, decimal? Cost)
{
    public static Baseline Of(Instance instance, int servers)
    {
        if (servers == 1)
        {
            return new(instance.InputCost, instance.WeightedInputCost);
        }

        var plain = instance.WithRules(Rules.None).OrThrow();
        var loads = Solver.Route(plain, plain.OwnOrder(), servers).OrThrow().Cost;
        if (instance.Rules.ChargesRuns)
        {
            return new(loads, loads);
        }

        // As on one server, the input has a cost even where it is over the run limit.
        var charges = instance.OnFreeSlots().Rules.WithRunLimit(null);
        var routed = Solver.Route(instance.WithRules(charges).OrThrow(), instance.OwnOrder(), servers);
        return routed.TryGet(out var schedule, out _) ? new(schedule.Cost, schedule.WeightedCost) : new(loads, null);
    }
}
