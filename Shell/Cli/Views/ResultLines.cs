using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Views;

/// <summary>The lines of a summary that say what a schedule costs, and what it asks of the items.</summary>
internal static class ResultLines
{
    // A delay of more than so many buffer sizes surprises whoever thinks of the buffer as a short queue.
    private const int SurprisingDelay = 5;

    /// <summary>What follows a claim that holds only among the orders in which each color keeps its order.</summary>
    public const string InColorOrder = "while each color keeps its order (--pass-same-color lifts that)";

    /// <summary>What to append to a claim about an instance. It is empty if the claim holds for every order.</summary>
    public static string Caveat(Instance instance) => instance.AssumesColorOrder ? $" {InColorOrder}" : "";

    public static IEnumerable<string> Costs(Answer answer)
    {
        var solution = answer.Solution;
        var result = solution.Weighted;
        var countsRuns = answer.Instance.Rules.ChargesRuns;
        string Charged(decimal cost, int runs) =>
            countsRuns
                ? Words.Count(runs, answer.Unit)
                : $"cost {Words.Amount(cost)} in {Words.Count(runs, answer.Unit)}";

        var before = $"{Words.Count(answer.InputRuns, answer.Unit)}, with a forbidden change";
        var after = Charged(result.Cost, solution.Cost);
        if (answer.InputCost is { } inputCost)
        {
            before = Charged(inputCost, answer.InputRuns) + InputCaveat(answer.Instance, solution.Schedule.ServerCount);
            after += $", {Saving(answer.Instance, inputCost, result.Cost)}";
        }

        var gap = result.Gap is { } share ? Words.Percent(share) : "unknown, since the bound is 0";
        return
        [
            $"before  {before}",
            $"after   {after} ({solution.Algorithm.Name()})",
            $"bound   {Bound(answer.Instance, result.LowerBound, answer.Unit)} ({result.Proof.Name()})",
            (result.IsOptimal ? "optimal" : $"gap     {gap}") + Caveat(answer.Instance),
        ];
    }

    /// <summary>The longest delay and the longest run, so that a user without rules sees what they get.</summary>
    public static IEnumerable<string> Extremes(Instance instance, Schedule schedule, OrderList list)
    {
        var delay = schedule.LongestDelay;
        var row = delay > 0 ? $" ({list.Rows.PlaceOf(LatestItem(schedule))})" : "";
        var run = Words.Count(schedule.LongestRun, "item");
        yield return $"longest delay {Words.Count(delay, "position")}{row}, longest run {run}";

        var limitsDelay = instance.Rules.MaxDelay is not null || instance.Rules.ItemDelays is not null;
        if (!limitsDelay && delay > (long)SurprisingDelay * instance.BufferSize)
        {
            yield return "That delay is far above the buffer size. --max-delay limits it.";
        }
    }

    public static string Bound(Instance instance, decimal bound, string unit) =>
        instance.Rules.ChargesRuns ? Words.Count((long)bound, unit) : $"cost {Words.Amount(bound)}";

    public static string Saving(Instance instance, decimal before, decimal after) =>
        Words.Saving(before, after, instance.Rules.ChargesRuns ? "fewer" : "less");

    private static int LatestItem(Schedule schedule)
    {
        var position = schedule.LongestDelay;
        while (position - schedule.Order[position] != schedule.LongestDelay)
        {
            position++;
        }

        return schedule.Order[position];
    }

    /// <summary>Explains how a schedule can cost more than the input. That keeps every other limit by itself.</summary>
    private static string InputCaveat(Instance instance, int servers)
    {
        var isOverLimit =
            instance.Rules.RunLimit is not null
            && servers == 1
            && !Schedule.Faults(instance.OnFreeSlots(), instance.OwnOrder()).IsEmpty;
        return isOverLimit ? ", over the run limit" : "";
    }
}
