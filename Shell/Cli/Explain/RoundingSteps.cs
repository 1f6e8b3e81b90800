using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;

namespace SortingBuffer.Cli.Explain;

/// <summary>The steps of LP rounding: x, Z and the marks.</summary>
internal static class RoundingSteps
{
    public static Explanation Explain(Job job, Names names)
    {
        var traced = IntervalLp.Trace(job.Instance, job.Epsilon, job.Stopper.TimeLeft, job.Stopper.Token);
        var (rounded, trace) = traced.OrThrow();
        return Explain(new(job.Instance, rounded.Solution, rounded), names, trace);
    }

    public static Explanation Explain(Answer answer, Names names, RoundingTrace trace)
    {
        var instance = answer.Instance;
        var rows = new List<ImmutableArray<string>>();
        var reasons = new Dictionary<int, string>();
        var position = 0;

        string EachColor(ImmutableArray<double> values) =>
            Names.List(values.Select((value, color) => $"{names.Color(color)}:{Amount(value)}"));

        foreach (var step in trace.Steps)
        {
            var removed = step.Removals.Where(entry => entry.Count > 0).ToList();
            rows.Add([
                $"{step.Index + 1}",
                step.Index < instance.ItemCount ? names.Items([step.Index]) : "",
                EachColor(step.X),
                EachColor(step.Z),
                Names.List(step.Marks.Select(color => names.Color(color))),
                Names.List(
                    removed.Select(entry => $"{entry.Count} {names.Color(entry.Color)} {Rule(entry.Rule)}"),
                    ", "
                ),
                $"{step.Held.Sum(count => count)}",
            ]);
            foreach (var entry in removed)
            {
                reasons[position] = $"rule {Rule(entry.Rule)} at step {step.Index + 1}";
                position += entry.Count;
            }
        }

        var table = new Table(["step", "arrives", "x", "Z", "marks", "removes", "held"], [.. rows]);
        return new(answer, [(Caption(trace.Epsilon), table)], reasons.ToImmutableDictionary());
    }

    private static string Caption(double epsilon) =>
        "x is how much of a color is off the server, and Z how much of it has come back. Items are removed\n"
        + $"(i) if the server has their color, (ii) if it is marked, which is when its Z has grown by {epsilon}, "
        + $"or (iii) if its x is at most {0.5 - epsilon:0.######}.";

    /// <summary>The LP's noise may lie just below zero. Adding 0.0 turns a negative zero into a plain one.</summary>
    private static string Amount(double value) => $"{Math.Max(0, Math.Round(value, 2)) + 0.0:0.00}";

    private static string Rule(RoundingRule why) =>
        why switch
        {
            RoundingRule.Current => "(i)",
            RoundingRule.Marked => "(ii)",
            RoundingRule.Majority => "(iii)",
            _ => "(to fit)",
        };
}
