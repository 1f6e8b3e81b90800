using static System.FormattableString;

namespace SortingBuffer.Tests.Docs;

/// <summary>The C# samples of traces, with what their pages promise.</summary>
public class TraceSamples
{
    [Fact]
    public void A_two_slot_trace()
    {
        var instance = Instance.Create("ABACABA", bufferSize: 2).OrThrow();
        var trace = TwoSlotTrace.Of(instance).OrThrow();
        var costs = trace.Steps.Select(step => step.Cost); // 1, 2, 2, 3, 3, 4, 4
        var fifth = trace.Steps[4]; // item 4, color 0: Overtake, cost 3, finishing [2:1], history [Left 1, CostStayed]
        var piece = trace.Pieces[2]; // [2, 3, 1] ends with color 1: JoinsNextPiece
        var schedule = trace.Schedule; // cost 4: [0, 2, 3, 1, 5, 4, 6]

        Assert.Equal([1, 2, 2, 3, 3, 4, 4], costs);
        Assert.Equal("item 4, color 0: Overtake, cost 3, finishing [2:1], history [Left 1, CostStayed]", $"{fifth}");
        Assert.Equal("[2, 3, 1] ends with color 1: JoinsNextPiece", $"{piece}");
        Assert.Equal("cost 4: [0, 2, 3, 1, 5, 4, 6]", $"{schedule}");
    }

    [Fact]
    public void Rounding_a_mix_of_plans()
    {
        var instance = Instance.Create("ABCABC", bufferSize: 5).OrThrow();
        (string Colors, double Weight)[] plans = [("AACABCC", 0.7), ("ABBABCC", 0.3)];

        LpFraction FractionAt(int step, int color)
        {
            var letter = "ABC"[color];
            var away = plans.Where(plan => plan.Colors[step] != letter).ToList();
            var returning = away.Where(plan => plan.Colors.ElementAtOrDefault(step + 1) == letter);
            return new(away.Sum(plan => plan.Weight), returning.Sum(plan => plan.Weight));
        }

        var trace = RoundingTrace.Of(instance, stepCount: 7, FractionAt, epsilon: 0.1).OrThrow();

        var page = File.ReadAllLines(Path.Combine(Repository.Root, "docs/paper/rounding.md"));
        var rows = page.Where(line => line is ['|', ' ', >= '0' and <= '9', ..]);
        Assert.Equal(rows, trace.Steps.Select(Row));
        Assert.Equal("ACBABC", trace.Schedule.Spell("ABCABC"));
    }

    private static string Row(RoundingStep step)
    {
        static string Amounts(IEnumerable<double> values) =>
            string.Join(" ", values.Select(value => Invariant($"{value:0.0}")));

        var rules = new Dictionary<RoundingRule, string>
        {
            [RoundingRule.Marked] = "ii",
            [RoundingRule.Majority] = "iii",
        };
        var removals = step.Removals.Select(removal =>
            $" {removal.Count} {"ABC"[removal.Color]} ({rules[removal.Rule]})"
        );
        var removed = string.Join(",", removals);
        return $"| {step.Index + 1} | {Amounts(step.X)} | {Amounts(step.Z)} |{removed} | {Enumerable.Sum(step.Held)} |";
    }
}
