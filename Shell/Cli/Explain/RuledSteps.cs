using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.Policies;

namespace SortingBuffer.Cli.Explain;

/// <summary>The runs of a schedule under rules: what each costs, why it begins and why it ends.</summary>
internal static class RuledSteps
{
    public static Explanation Explain(Answer answer, Names names, int seed)
    {
        var instance = answer.Instance;
        var rules = instance.Rules;
        var timetable = new Timetable(instance);
        var kind = answer.Solution.Algorithm.AsPolicy();
        var steps = kind is null ? [] : RuledPolicyRun.Steps(timetable, new(kind.Value, seed)).ToList();
        var order = answer.Solution.Schedule.Order;
        var heads = timetable.Transition.FirstHeads();
        var rows = new List<ImmutableArray<string>>();
        var reasons = new Dictionary<int, string>();
        int? previous = null;
        var position = 0;
        foreach (var items in order.RunsBy(item => instance.Colors[item], bufferSize: 1))
        {
            var color = items.Key;
            var run = new Run(position, heads[color], heads[color] + items.Items.Length);
            var waiting = order.Skip(position).Where(item => item < timetable.Transition.Arrived(position)).Order();
            var cost = rules.CostToBegin(previous, color)!.Value + rules.CostOfBatches(color, run.Length);
            reasons[position] = kind is null
                ? WhyPlanned(timetable, run)
                : WhyChosen(kind.Value, steps[position], run, instance);
            rows.Add([
                $"{rows.Count + 1}",
                names.Items(waiting),
                names.Color(color),
                $"{run.Length}",
                Words.Amount(cost),
                reasons[position],
                WhyEnded(timetable, run),
            ]);
            heads[color] = run.To;
            position = run.End;
            previous = color;
        }

        var table = new Table(["run", "buffer", "choice", "serves", "cost", "reason", "ends"], [.. rows]);
        return new(
            answer,
            [("Under rules a run may end while its color still waits. Items count from 1.", table)],
            reasons.ToImmutableDictionary()
        );
    }

    private static string WhyChosen(PolicyKind kind, RuledStep step, Run run, Instance instance) =>
        step.Cause switch
        {
            RuledCause.Frozen => $"item {step.Claim.Oldest + 1} is frozen",
            RuledCause.Due => $"item {step.Claim.Oldest + 1} is due",
            RuledCause.GoesOn => "is the start color",
            _ => ChoiceSteps.Reason(kind, new(step.Color, step.Claim, step.Worth, run), instance.ItemCount),
        };

    private static string WhyPlanned(Timetable timetable, Run run)
    {
        var item = timetable.Transition.Queue[run.From];
        var rules = timetable.Instance.Rules;
        if (item < rules.Frozen)
        {
            return $"item {item + 1} is frozen";
        }

        return run.Start - item == rules.MaxDelayOf(item)
            ? $"item {item + 1} is due"
            : ChoiceSteps.Reason(timetable.Transition, run);
    }

    private static string WhyEnded(Timetable timetable, Run run)
    {
        var rules = timetable.Instance.Rules;
        if (!timetable.Transition.IsWaiting(run.To, run.End))
        {
            return "none waits";
        }

        if (run.End < rules.Frozen)
        {
            return "at a frozen item";
        }

        if (run.Length == rules.RunLimit)
        {
            return "at the run limit";
        }

        return run.Length % rules.BatchSize == 0 ? "with a full batch" : "early";
    }
}
