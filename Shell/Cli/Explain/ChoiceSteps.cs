using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;

namespace SortingBuffer.Cli.Explain;

/// <summary>
/// The runs of a policy or a search: the buffer, the choice and the reason. Under rules also the cost and the end.
/// </summary>
internal static class ChoiceSteps
{
    public static Explanation Explain(Answer answer, Names names, int seed, bool hasRules)
    {
        var rows = new List<ImmutableArray<string>>();
        var reasons = new Dictionary<int, string>();
        foreach (var (before, color, after, reason) in Runs(answer, seed))
        {
            string[] run =
            [
                $"{rows.Count + 1}",
                names.Items(before.Waiting),
                names.Color(color),
                $"{after.Position - before.Position}",
            ];
            var cost = Words.Amount(after.WeightedCost - before.WeightedCost);
            rows.Add(hasRules ? [.. run, cost, reason, WhyEnded(before, color, after)] : [.. run, reason]);
            reasons[before.Position] = reason;
        }

        string[] rest = hasRules ? ["cost", "reason", "ends"] : ["reason"];
        var table = new Table(["run", "buffer", "choice", "serves", .. rest], [.. rows]);
        var caption = hasRules
            ? "Under rules a run may end while its color still waits."
            : "Each run serves one color until none of it is in the refilled buffer.";
        return new(answer, [($"{caption} Items count from 1.", table)], reasons.ToImmutableDictionary());
    }

    /// <summary>A policy is run again for its reasons. Any other schedule is read run by run.</summary>
    private static IEnumerable<(BufferState Before, int Color, BufferState After, string Reason)> Runs(
        Answer answer,
        int seed
    )
    {
        var algorithm = answer.Solution.Algorithm;
        return PolicyTrace.Of(answer.Instance, algorithm, seed).TryGet(out var choices, out _)
            ? choices.Select(choice => (choice.Before, choice.Color, choice.After, WhyChosen(algorithm, choice)))
            : PlannedRuns(answer.Instance, answer.Solution.Schedule);
    }

    private static IEnumerable<(BufferState, int, BufferState, string)> PlannedRuns(
        Instance instance,
        Schedule schedule
    )
    {
        var before = BufferState.Start(instance);
        foreach (var run in schedule.Order.RunsBy(item => instance.Colors[item], bufferSize: 1))
        {
            var after = run.Items.Aggregate(before, (state, _) => state.Serve(run.Key).OrThrow());
            yield return (before, run.Key, after, WhyPlanned(before, run.Key, after));
            before = after;
        }
    }

    private static string WhyChosen(Algorithm policy, PolicyChoice choice)
    {
        var oldest = choice.Before.NextOf(choice.Color) + 1;
        return (choice.Reason, policy) switch
        {
            (ChoiceReason.Frozen, _) => $"item {oldest} is frozen",
            (ChoiceReason.Due, _) => $"item {oldest} is due",
            (ChoiceReason.StartColor, _) => "is the start color",
            (_, Algorithm.Fifo) => $"has the oldest item, {oldest}",
            (_, Algorithm.Lru) => $"its latest arrival, item {choice.Claim + 1}, is the oldest",
            (_, Algorithm.MostFrequent) => $"has the most items, {choice.Claim}",
            (_, Algorithm.BoundedWaste) => $"has the largest penalty, {choice.Claim}",
            (_, Algorithm.CostAware) => $"has the most items for its cost, {choice.Claim}",
            (_, Algorithm.Random) => $"the draw fell on its {Words.Count(choice.Claim, "item")}",
            _ when choice.Claim == choice.Before.Instance.ItemCount => "never comes again",
            _ => $"comes again farthest ahead, at item {choice.Claim + 1}",
        };
    }

    private static string WhyPlanned(BufferState before, int color, BufferState after)
    {
        var item = before.NextOf(color)!.Value;
        var rules = before.Instance.Rules;
        if (item < rules.Frozen)
        {
            return $"item {item + 1} is frozen";
        }

        if (before.Position - item == rules.MaxDelayOf(item))
        {
            return $"item {item + 1} is due";
        }

        return after.NextOf(color) is { } next
            ? $"planned; it comes again at item {next + 1}"
            : "serves all that is left of it";
    }

    private static string WhyEnded(BufferState before, int color, BufferState after)
    {
        var length = after.Position - before.Position;
        return after.Serve(color).Switch<BufferState, SortingError?>(_ => null, error => error) switch
        {
            SortingError.NotWaiting => "none waits",
            SortingError.BrokenRule { Rule: RuleKind.Frozen } => "at a frozen item",
            SortingError.BrokenRule { Rule: RuleKind.RunLimit } => "at the run limit",
            _ when length % after.Instance.Rules.BatchSize == 0 => "with a full batch",
            _ => "early",
        };
    }
}
