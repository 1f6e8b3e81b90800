using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.Policies;

namespace SortingBuffer.Cli.Explain;

/// <summary>The steps of a policy or a search: the buffer, the choice and the reason.</summary>
internal static class ChoiceSteps
{
    public static Explanation Explain(Answer answer, Names names, int seed)
    {
        var transition = new Transition(answer.Instance);
        var state = BufferState.Start(transition);
        var rows = new List<ImmutableArray<string>>();
        var reasons = new Dictionary<int, string>();
        foreach (var (color, reason) in Choices(answer, transition, seed))
        {
            var next = state.Serve(transition, color);
            rows.Add([
                $"{rows.Count + 1}",
                names.Items(state.Waiting(transition)),
                names.Color(color),
                $"{next.Position - state.Position}",
                reason,
            ]);
            reasons[state.Position] = reason;
            state = next;
        }

        var table = new Table(["run", "buffer", "choice", "serves", "reason"], [.. rows]);
        return new(
            answer,
            [("Each run serves one color until none of it is in the refilled buffer. Items count from 1.", table)],
            reasons.ToImmutableDictionary()
        );
    }

    /// <summary>A policy is run again for its reasons. Any other schedule is read run by run.</summary>
    private static IEnumerable<(int Color, string Reason)> Choices(Answer answer, Transition transition, int seed)
    {
        var instance = answer.Instance;
        if (answer.Solution.Algorithm.AsPolicy() is { } kind)
        {
            var steps = PolicyRun.Steps(transition, new(kind, seed));
            return steps.Select(step => (step.Color, Reason(kind, step, instance.ItemCount)));
        }

        var runs = transition.RunsOf(answer.Solution.Schedule);
        return runs.Select(run => (instance.Colors[transition.Queue[run.From]], Reason(transition, run)));
    }

    public static string Reason(PolicyKind kind, PolicyStep step, int itemCount) =>
        kind switch
        {
            PolicyKind.Fifo => $"has the oldest item, {step.Claim.Oldest + 1}",
            PolicyKind.Lru => $"its latest arrival, item {1 - step.Worth}, is the oldest",
            PolicyKind.MostFrequent => $"has the most items, {step.Worth}",
            PolicyKind.BoundedWaste => $"has the largest penalty, {step.Worth}",
            PolicyKind.CostAware => $"has the most items for its cost, {step.Worth}",
            PolicyKind.Random => $"the draw fell on its {Words.Count(step.Claim.Count, "item")}",
            _ when step.Worth == itemCount => "never comes again",
            _ => $"comes again farthest ahead, at item {step.Worth + 1}",
        };

    public static string Reason(Transition transition, Run run) =>
        transition.Finishes(run)
            ? "serves all that is left of it"
            : $"planned; it comes again at item {transition.Queue[run.To] + 1}";
}
