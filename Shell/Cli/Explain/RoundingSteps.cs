using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;
using SortingBuffer.Rounding;

namespace SortingBuffer.Cli.Explain;

/// <summary>The steps of LP rounding: x, Z and the marks.</summary>
internal static class RoundingSteps
{
    public static Explanation Explain(Job job, Names names)
    {
        var traced = IntervalLp.Trace(job.Instance, job.Epsilon, job.Stopper.TimeLeft, job.Stopper.Token);
        var (rounded, fractions) = traced.OrThrow();
        return Explain(new(job.Instance, rounded.Solution, rounded), names, fractions, job.Epsilon);
    }

    public static Explanation Explain(Answer answer, Names names, ImmutableArray<Fraction> fractions, double epsilon)
    {
        var instance = answer.Instance;
        var rows = new List<ImmutableArray<string>>();
        var reasons = new Dictionary<int, string>();
        var position = 0;

        string EachColor(Func<int, double> value) =>
            Names.List(
                Enumerable.Range(0, instance.ColorCount).Select(color => $"{names.Color(color)}:{Amount(value(color))}")
            );

        foreach (var state in LpRounding.Steps(instance, fractions, epsilon))
        {
            var step = rows.Count;
            var marked = state.Removed.Items.Where(entry => entry.Why == Removal.Marked);
            var removed = state.Removed.Items.Where(entry => entry.Count > 0).ToList();
            rows.Add([
                $"{step + 1}",
                step < instance.ItemCount ? names.Items([step]) : "",
                EachColor(color => fractions[(step * instance.ColorCount) + color].Away),
                EachColor(color => state.Z[color]),
                Names.List(marked.Select(entry => names.Color(entry.Color))),
                Names.List(
                    removed.Select(entry => $"{entry.Count} {names.Color(entry.Color)} {Rule(entry.Why)}"),
                    ", "
                ),
                $"{state.Held.Items.Sum(count => count)}",
            ]);
            foreach (var entry in removed)
            {
                reasons[position] = $"rule {Rule(entry.Why)} at step {step + 1}";
                position += entry.Count;
            }
        }

        var table = new Table(["step", "arrives", "x", "Z", "marks", "removes", "held"], [.. rows]);
        return new(answer, [(Caption(epsilon), table)], reasons.ToImmutableDictionary());
    }

    private static string Caption(double epsilon) =>
        "x is how much of a color is off the server, and Z how much of it has come back. Items are removed\n"
        + $"(i) if the server has their color, (ii) if it is marked, which is when its Z has grown by {epsilon}, "
        + $"or (iii) if its x is at most {0.5 - epsilon:0.######}.";

    /// <summary>The LP's noise may lie just below zero. Adding 0.0 turns a negative zero into a plain one.</summary>
    private static string Amount(double value) => $"{Math.Max(0, Math.Round(value, 2)) + 0.0:0.00}";

    private static string Rule(Removal why) =>
        why switch
        {
            Removal.Current => "(i)",
            Removal.Marked => "(ii)",
            Removal.Majority => "(iii)",
            _ => "(to fit)",
        };
}
