using SortingBuffer.Cli.Views;
using SortingBuffer.Cli.Work;
using SortingBuffer.OrTools;
using SortingBuffer.Rounding;

namespace SortingBuffer.Cli.Explain;

/// <summary>The steps of LP rounding: x, Z and the marks.</summary>
internal static class RoundingSteps
{
    public static Explanation Explain(Instance instance, Names names, double epsilon, Stopper stopper)
    {
        var (result, fractions) = IntervalLp.Trace(instance, epsilon, stopper.TimeLeft, stopper.Token).OrThrow();
        return Explain(new(instance, result.Solution, result), names, fractions, epsilon);
    }

    public static Explanation Explain(Answer answer, Names names, ImmutableArray<Fraction> fractions, double epsilon)
    {
        var (instance, colors) = (answer.Instance, Enumerable.Range(0, answer.Instance.ColorCount));
        var (rows, reasons, position) = (new List<ImmutableArray<string>>(), new Dictionary<int, string>(), 0);
        string Each(Func<int, double> value) =>
            Names.List(
                colors.Select(color => $"{names.Color(color)}:{Math.Max(0, Math.Round(value(color), 2)) + 0.0:0.00}")
            );
        foreach (var state in LpRounding.Steps(instance, fractions, epsilon))
        {
            var (step, removed) = (rows.Count, state.Removed.Items);
            rows.Add([
                $"{step + 1}",
                step < instance.ItemCount ? names.Items([step]) : "",
                Each(color => fractions[(step * instance.ColorCount) + color].Away),
                Each(color => state.Z[color]),
                Names.List(
                    removed.Where(entry => entry.Why == Removal.Marked).Select(entry => names.Color(entry.Color))
                ),
                Names.List(
                    removed
                        .Where(entry => entry.Count > 0)
                        .Select(entry => $"{entry.Count} {names.Color(entry.Color)} {Rule(entry.Why)}"),
                    ", "
                ),
                $"{state.Held.Items.Sum(count => count)}",
            ]);
            foreach (var (_, count, why) in removed.Where(entry => entry.Count > 0))
            {
                reasons[position] = $"rule {Rule(why)} at step {step + 1}";
                position += count;
            }
        }

        var caption =
            "x is how much of a color is off the server, and Z how much of it has come back. Items are removed\n"
            + $"(i) if the server has their color, (ii) if it is marked, which is when its Z has grown by {epsilon}, or (iii) if its x is at most {0.5 - epsilon:0.######}.";
        return new(
            answer,
            [(caption, new Table(["step", "arrives", "x", "Z", "marks", "removes", "held"], [.. rows]))],
            reasons.ToImmutableDictionary()
        );
    }

    private static string Rule(Removal why) =>
        why switch
        {
            Removal.Current => "(i)",
            Removal.Marked => "(ii)",
            Removal.Majority => "(iii)",
            _ => "(to fit)",
        };
}
